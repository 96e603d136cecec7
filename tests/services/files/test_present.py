from dataclasses import replace
from datetime import date

import pytest

from scheduling.core.errors import InputError
from scheduling.core.grid import Cell
from scheduling.core.timetable import Meeting
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.load_writer import store_problem
from scheduling.services.bridge.timetable_reader import core_timetable
from scheduling.services.files.exports import export_load
from scheduling.services.files.imports import import_file
from scheduling.services.history.undoing import undo_change
from scheduling.services.published.publishing import publish
from scheduling.services.terms.creating import create_term
from tests.core.loads import DATA
from tests.services.files.corrections import bring, plan

PRESENT = (DATA / "cases" / "present-timetable.csv").read_text("utf-8")
WEEKS = "teacher,groups,subject,count,term weeks,room,building,note\nA,G1,Art,2,1-8,R1,Main,Bring paper\n"


@pytest.fixture
def term(db):
    return create_term("Autumn", starts_on=date(2026, 8, 31), ends_on=date(2026, 12, 20))


def draft_of(term, text):
    return term.timetables.get(pk=import_file(term, "now.csv", text.encode()).timetable)


def edit(term, rows="elements", **values):
    problem = problem_of(term)
    first, *others = getattr(problem, rows)
    store_problem(term, replace(problem, **{rows: (replace(first, **values), *others)}))


def test_a_present_timetable_gives_the_load_the_rooms_and_a_draft_to_publish(term):
    draft, problem = draft_of(term, PRESENT), problem_of(term)

    assert (problem.elements[0].groups, problem.elements[0].link) == (
        ("БТ-11", "БТ-12"),
        "https://example.org/botany",
    )
    assert set(core_timetable(draft).meetings) == {
        *(Meeting("1", Cell(week, 3, 0), "А-1") for week in (0, 1)),
        *(Meeting("3", Cell(week, 3, 0), "А-2") for week in (0, 1)),
        Meeting("4", Cell(0, 0, 1), "А-2"),
    }
    assert (draft.complete, draft.is_out_of_date) == (True, False)
    assert publish(draft, user=None).state == "published"


def test_a_corrected_timetable_is_a_new_draft_and_the_same_one_is_not(term):
    first = draft_of(term, PRESENT)
    assert (plan(term, PRESENT).is_news, draft_of(term, PRESENT)) == (False, first)

    second = draft_of(term, PRESENT.replace("пн,10:15-11:45", "чт,8:30-10:00"))
    assert (second.based_on, second.has_clash, second.revision) == (first, True, first.revision)

    edit(term, term_weeks=(2, 4), count=1)
    third = draft_of(term, PRESENT.replace("пн,10:15-11:45", "вс,20:45-22:15"))
    assert [each.cell for each in core_timetable(third).meetings if each.element != "3"] == [
        (1, 3, 0),
        (0, 6, 7),
    ]
    assert (third.day_names[-1], third.bells[-1], third.complete) == ("Sunday", ["20:45", "22:15"], True)
    assert term.bells == third.bells

    undo_change(term.changes.first())
    term.refresh_from_db()
    assert (term.grid, term.bells, term.timetables.first().is_out_of_date) == (first.grid, first.bells, True)


def test_weeks_notes_and_buildings_are_merged_three_ways(term):
    bring(term, WEEKS)
    edit(term, note="By hand")
    bring(term, WEEKS.replace("1-8", "1-4").replace("Main", "New"))
    problem = problem_of(term)
    assert (problem.elements[0].term_weeks, problem.elements[0].note) == ((1, 2, 3, 4), "By hand")
    assert problem.room["R1"].building == "New"

    edit(term, term_weeks=(1, 2))
    edit(term, "rooms", building="By hand")
    assert [list(each.ours) for each in plan(term, WEEKS).disputes] == [["term_weeks"], ["building"]]

    before = problem_of(term)
    bring(term, "teacher,groups,subject,count\nA,G1,Art,2\n", overwrite=True)
    assert problem_of(term) == before


def test_a_groups_weeks_outlast_a_file_and_come_back_in_an_export(term):
    bring(term, WEEKS)
    edit(term, "groups", term_weeks=(1, 2, 3, 4))
    bring(term, WEEKS)
    exported = export_load(term, "csv").data.decode("utf-8-sig")
    assert not plan(term, exported).merged.edits

    bring(term, exported.replace("1-4", "1-6"))
    assert problem_of(term).group["G1"].term_weeks == (1, 2, 3, 4, 5, 6)

    edit(term, term_weeks=(5, 6))
    with pytest.raises(InputError, match=r"line 2: .* left with no week"):
        plan(term, exported)
