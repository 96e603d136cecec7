"""A list changes its own rows, and what it gave outlasts later files."""

import json
from datetime import date

import pytest
from django.utils import translation

from scheduling.core.errors import InputError
from scheduling.core.load import Room, Teacher
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.files.exports import export_fet, export_load
from scheduling.services.files.hand_edits import Side
from scheduling.services.history.undoing import undo_change
from scheduling.services.load.rooms import save_room
from scheduling.services.load.teachers import save_teacher
from scheduling.services.terms.creating import create_term
from tests.services.files.corrections import LOAD, bring, counts, plan
from tests.support.terms import draft_of

ROOMS = "room,building,seats,kind\n101,Main,30,classroom\nHall,Main,120,hall\n"
TEACHERS = (
    "teacher,department,email,limit\nadler a,Maths,adler@example.org,20\nCosta C.,Law,,\nIdle I.,Law,,\n"
)
GROUPS = "group,size,parts,weeks\nG1,22,,\nG2,26,2,1-8\n"


def new_term(name="Autumn"):
    return create_term(name, starts_on=date(2026, 8, 31), ends_on=date(2026, 12, 20))


@pytest.fixture
def term(db):
    term = new_term()
    for text in (LOAD, ROOMS, TEACHERS, GROUPS):
        bring(term, text)
    return term


def rows(term):
    problem = problem_of(term)
    return problem.teacher, problem.group, problem.room


@pytest.mark.parametrize("overwrite", [False, True])
def test_a_list_changes_only_its_rows(term, overwrite):
    lessons, (teachers, groups, _rooms) = problem_of(term).elements, rows(term)

    summary = bring(term, "room,seats\n101,35\n102,10\n", overwrite=overwrite)

    assert (summary[:3], summary.lists) == ((0, 0, 0), {"rooms": {"added": 1, "changed": 1, "unchanged": 0}})
    rooms = [Room("101", "Main", 35, "classroom"), Room("Hall", "Main", 120, "hall"), Room("102", seats=10)]
    assert rows(term) == (teachers, groups, {each.name: each for each in rooms})
    assert problem_of(term).elements == lessons
    assert teachers["Adler A."] == Teacher("Adler A.", "Maths", 20, email="adler@example.org")
    assert (groups["G1"].size, groups["G1"].parts, groups["G2"].parts) == (
        22,
        ("G1/a", "G1/b"),
        ("G2/1", "G2/2"),
    )


def test_a_corrected_list_is_merged_with_hand_edits(term):
    save_room(term.rooms.get(name="101"), name="A101", seats=28, kind="lab")
    corrected = "room,building,seats,kind\n101,North,32,classroom\nHall,Main,,hall\n"

    assert [(each.ours, each.theirs) for each in plan(term, corrected).disputes] == [
        ({"seats": 28}, {"seats": 32})
    ]
    bring(term, corrected)
    assert problem_of(term).rooms == (Room("A101", "North", 28, "lab"), Room("Hall", "Main", None, "hall"))
    bring(term, corrected, side=Side.FILE)
    assert problem_of(term).rooms[0] == Room("A101", "North", 32, "lab")


@pytest.mark.parametrize("overwrite", [False, True])
def test_a_later_load_keeps_what_the_lists_gave_and_is_compared_with_the_last_load(term, overwrite):
    before = rows(term)
    shorter = "\n".join(line.rpartition(",")[0] for line in LOAD.splitlines()[:-1])

    assert bring(term, shorter.replace("lecture,2", "lecture,4"), overwrite=overwrite).removed == 1
    assert (rows(term), list(counts(term).values())) == (before, [4, 4, 4])


def test_undo_forgets_a_list(term):
    before = rows(term)
    bring(term, ROOMS.replace("30", "31") + "New,,,\n")
    undo_change(term.changes.latest("pk"))

    assert rows(term) == before
    assert (plan(term, ROOMS).is_news, plan(term, ROOMS).merged.edits) == (False, [])


def test_a_doubtful_spelling_is_asked_about(term):
    text = "teacher,email\nAdler Anna,anna@example.org\n"
    (pair,) = plan(term, text).doubtful

    bring(term, text, merges=(pair,))

    assert term.teachers.get(email="anna@example.org").name == "Adler A."


def test_weeks_that_leave_a_lesson_with_none_are_refused(term):
    bring(term, "teacher,groups,subject,term weeks\nA,G1,Art,9-16\n")
    with pytest.raises(InputError, match="would be left with no week"):
        plan(term, "group,weeks\nG1,1-8\n")


@pytest.mark.parametrize("language", ["en", "ru"])
def test_the_exported_workbook_brings_it_all_back(term, language):
    with translation.override(language):
        data = export_load(term, "xlsx").data
    bring(other := new_term("Spring"), data, "load.xlsx")
    assert rows(other) == rows(term)

    save_teacher(term.teachers.get(name="Adler A."), email="new@example.org")
    edited = rows(term)
    bring(term, data, "load.xlsx")
    assert rows(term) == edited


def test_an_address_is_in_no_version_and_no_fet_file(term):
    details = list(draft_of(term).participants.values())
    assert "example.org" not in json.dumps(details)

    data = export_fet(term, None).data
    bring(term, data, "term.fet")
    bring(other := new_term("Spring"), data, "term.fet")
    assert [each.teachers.get(name="Adler A.").email for each in (term, other)] == ["adler@example.org", ""]
