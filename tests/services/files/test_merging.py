from dataclasses import replace

import pytest

from scheduling.core.grid import Cell
from scheduling.core.regridding import GridChange
from scheduling.core.rules import Scope
from scheduling.core.rules.scope import Target
from scheduling.core.rules.when import Closed
from scheduling.models import LessonElement, Room
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.rule_rows import add_rule
from scheduling.services.files.exports import export_load
from scheduling.services.files.hand_edits import Side
from scheduling.services.files.imports import import_file
from scheduling.services.history.undoing import undo_change
from scheduling.services.load.desk.deleting import delete_row
from scheduling.services.load.groups import save_group
from scheduling.services.load.lessons import save_element
from scheduling.services.load.rooms import save_room
from scheduling.services.load.subjects import save_subject
from scheduling.services.load.teachers import save_teacher
from scheduling.services.terms.copies import copy_term
from scheduling.services.terms.settings import save_settings
from tests.services.files.corrections import LOAD, bring, counts, lesson, plan
from tests.services.files.test_imports import CTT

MORE_LAW = LOAD.replace("seminar,2", "seminar,6")


@pytest.fixture
def imported(term):
    bring(term)
    return term


def edit_by_hand(term):
    save_group(term.groups.get(name="G1"), size=28, department="Physics")
    save_group(term.groups.get(name="G2"), parts=["G2/x", "G2/y"])
    save_element(lesson(term, "1"), active=False)
    save_element(lesson(term, "2"), subject="Light", room_kind="lab", tags=["wet"], count=2, length=2)
    save_element(lesson(term, "4"), teachers=["Dahl D."])
    delete_row(lesson(term, "3"))
    save_element(LessonElement(term=term), teachers=["Eng E."], groups=["G3"], subject="Latin")
    save_teacher(term.teachers.get(name="Adler A."), name="Adler-Ito A.", limit=4)


def as_1_0_0_left_it(term):
    term.imported_loads.all().delete()
    term.teachers.update(former_names=[])
    return term


def copied(term):
    return copy_term(term, "Spring", starts_on=term.starts_on, ends_on=term.ends_on)


@pytest.mark.parametrize(
    "then", [lambda term: term, as_1_0_0_left_it, copied, lambda term: copied(as_1_0_0_left_it(term))]
)
def test_a_corrected_file_changes_only_what_was_corrected(imported, then):
    edit_by_hand(imported)
    term = then(imported)
    edited = problem_of(term)
    assert (plan(term).after, plan(term).disputes) == (edited, [])

    assert bring(term, MORE_LAW)[:4] == (0, 1, 0, 3)
    assert problem_of(term).element["4"] == replace(edited.element["4"], count=6)
    bring(term)
    assert problem_of(term) == edited


def test_the_file_can_be_told_to_overwrite_hand_edits(imported):
    edit_by_hand(imported)
    import_file(imported, "load.csv", LOAD.encode(), overwrite=True)
    problem = problem_of(imported)

    assert (problem.group["G1"].size, problem.element["4"].teachers) == (20, ("Costa C.",))
    assert [each.subject for each in problem.elements] == ["Optics", "Optics", "Law"]


def test_a_dispute_keeps_the_hand_edit_and_is_told_until_it_is_answered(imported):
    save_element(lesson(imported, "4"), count=4)
    for _ in range(2):
        (warning,) = import_file(imported, "load.csv", MORE_LAW.encode()).warnings
        assert warning == (
            "Law seminar (Costa C.; G2) was changed both by hand (Count: 4) and in the file (Count: 6). "
            "The hand edit is kept."
        )
    bring(imported, MORE_LAW, side=Side.TERM)
    assert (counts(imported)["4"], plan(imported, MORE_LAW).disputes) == (4, [])
    bring(imported, side=Side.FILE)
    assert counts(imported)["4"] == 2


def test_a_count_from_the_file_never_meets_a_length_or_weeks_that_were_set_for_another(imported):
    save_element(lesson(imported, "2"), count=2, length=2)
    save_element(lesson(imported, "4"), weeks=[0])
    corrected = MORE_LAW.replace("a,Optics,lab,4", "a,Optics,lab,6")

    assert len(plan(imported, corrected).disputes) == 2
    bring(imported, corrected, side=Side.FILE)
    now = problem_of(imported).element
    assert [(now[key].count, now[key].length, now[key].weeks) for key in "24"] == [(6, 1, ())] * 2


@pytest.mark.parametrize(("side", "kept"), [(None, {"1": 4}), (Side.TERM, {"1": 4}), (Side.FILE, {"4": 6})])
def test_a_lesson_that_one_side_removed_and_the_other_changed_is_asked_about(imported, side, kept):
    save_element(lesson(imported, "1"), count=4)
    save_element(lesson(imported, "2"), tags=["wet"])
    delete_row(lesson(imported, "4"))
    delete_row(imported.teachers.get(name="Costa C."))
    heading, _maths, _tagged, *rest = MORE_LAW.splitlines()
    bring(imported, corrected := "\n".join([heading, *rest]), side=side)

    assert counts(imported) == {"3": 4, **kept}
    assert len(plan(imported, corrected).disputes) == (0 if side else 2)


def test_a_lesson_that_both_sides_added_is_one_lesson(imported):
    added = LessonElement(term=imported)
    save_element(added, teachers=["Eng E."], groups=["G2"], subject="Art", kind="lab", tags=["wet"])
    corrected = LOAD + "Eng E.,G2,,Art,lab,2,25"

    assert [(each.ours, each.theirs) for each in plan(imported, corrected).disputes] == [
        ({"count": 1}, {"count": 2})
    ]
    bring(imported, corrected, side=Side.FILE)
    assert list(imported.elements.filter(subject="Art").values_list("key", "count", "tags")) == [
        (added.key, 2, ["wet"])
    ]


def test_a_renamed_subject_keeps_its_kind_of_room_and_tags_whoever_renames_it(imported):
    for key in "24":
        save_element(lesson(imported, key), room_kind="lab", tags=["wet"])
    save_subject(imported.subjects.get(name="Optics"), name="Light")
    bring(imported, LOAD.replace("Law", "Jurisprudence") + "Bose B.,G2,,Optics,lab,2,25")
    now = problem_of(imported).element

    assert [each.subject for each in now.values()] == ["Maths", "Light", "Light", "Jurisprudence", "Light"]
    assert [(now[key].room_kind, now[key].tags) for key in "24"] == [("lab", ("wet",))] * 2


def test_an_undone_import_is_no_longer_the_last(imported):
    bring(imported, MORE_LAW)
    undo = undo_change(imported.changes.first())
    assert plan(imported, MORE_LAW).after.element["4"].count == 6
    undo_change(undo)
    assert plan(imported).after.element["4"].count == 2


def test_whoever_deletes_every_lesson_starts_again(imported):
    for each in imported.elements.all():
        delete_row(each)

    assert bring(imported).added == 4


def test_a_longer_cycle_is_no_hand_edit_of_a_weekly_count(term):
    weekly = LOAD.replace("count", "lessons per week")
    bring(term, weekly)
    days, periods = ({n: n for n in range(size)} for size in (term.grid.days, term.grid.periods))
    save_settings(term, GridChange(term.grid, replace(term.grid, weeks=4), days, periods))
    bring(term, weekly.replace("seminar,2", "seminar,1"))

    assert counts(term) == {"1": 8, "2": 16, "3": 16, "4": 4}


def test_an_export_is_compared_with_the_term_as_it_was_exported(imported):
    save_element(lesson(imported, "4"), count=4)
    save_element(LessonElement(term=imported), teachers=["Eng E."], groups=["G2"], subject="Latin")
    exported = export_load(imported, "csv").data.decode()
    workbook = export_load(imported, "xlsx").data
    save_element(lesson(imported, "1"), count=6)
    assert plan(imported, workbook, "load.xlsx").after == problem_of(imported)

    without_latin = "\n".join(line for line in exported.splitlines() if "Latin" not in line)
    for count in (2, 8):
        bring(imported, without_latin.replace("seminar,4", f"seminar,{count}"))
        assert counts(imported) == {"1": 6, "2": 4, "3": 4, "4": count}
    bring(imported)  # To the planning office's file, all that was a hand edit.
    assert counts(imported) == {"1": 6, "2": 4, "3": 4, "4": 8}


@pytest.mark.parametrize("then", [lambda term: term, as_1_0_0_left_it])
def test_a_file_with_its_own_rules_keeps_hand_edits_of_rooms_people_and_rules(term, then):
    bring(term, CTT, "toy.ctt")
    save_room(term.rooms.get(), name="Hall", building="Main")
    save_room(Room(term=term), name="Annex")
    save_teacher(term.teachers.get(), name="Adler", department="Physics")
    add_rule(term, Closed(scope=Scope(Target.TEACHERS, ("Adler",)), cells=frozenset([Cell(0, 0, 0)])))
    edited = problem_of(term)
    bring(then(term), CTT.replace(b"r1 20", b"r1 30"), "toy.ctt")

    assert problem_of(term) == replace(edited, rooms=(replace(edited.rooms[0], seats=30), edited.rooms[1]))
