from dataclasses import replace

import pytest

from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element, Group, Teacher
from scheduling.core.problem import Problem
from scheduling.core.term_weeks import TermSpan
from scheduling.core.timetable import Meeting, Timetable
from scheduling.core.week_choice import choose_weeks, with_chosen_weeks
from scheduling.formats.load_table import write_csv
from scheduling.formats.reading import read_problem
from scheduling.formats.result import write_result
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.history.undoing import undo_change
from scheduling.services.queue.runs import start_build
from tests.support.terms import draft_of, term_with

WHOLE_TERM = tuple(range(1, 17))
LAB = Element("1", ("A",), ("G",), "Optics", term_weeks=(1, 3, 5, 7), may_shift_within=WHOLE_TERM)
FOUR_LABS = tuple(replace(LAB, id=str(key), subject=f"Optics {key}") for key in range(1, 5))


def load(*lessons, group_weeks=(), **more):
    group = Group("G", term_weeks=group_weeks)
    return Problem(Grid.of(2, 1, 1), lessons, (Teacher("A"),), (group,), span=TermSpan(16), **more)


def test_four_labs_of_four_alternate_weeks_come_to_share_one_cell():
    chosen = with_chosen_weeks(load(*FOUR_LABS))
    assert sorted(week for each in chosen.elements for week in each.term_weeks) == list(WHOLE_TERM)
    assert choose_weeks(chosen) == {}


@pytest.mark.parametrize(
    ("lab", "limits", "weeks"),
    [
        (LAB, {}, (9, 11, 13, 15)),
        (replace(LAB, may_shift_within=(2, 4, 6, 8)), {}, (2, 4, 6, 8)),
        (LAB, {"group_weeks": tuple(range(1, 11))}, (3, 5, 7, 9)),
        (replace(LAB, term_weeks=(2, 4, 6, 8), weeks=(1,)), {}, (10, 12, 14, 16)),
        (LAB, {"pins": (Meeting("1", Cell(0, 0, 0)),)}, None),
        (replace(LAB, may_shift_within=(1, 2)), {}, None),
    ],
)
def test_a_lab_leaves_the_lectures_weeks_as_far_as_it_may(lab, limits, weeks):
    lectures = Element("2", ("A",), ("G",), count=2, term_weeks=tuple(range(1, 9)))
    assert choose_weeks(load(lab, lectures, **limits)).get("1") == weeks


def test_a_table_brings_the_choice_back_and_a_result_names_the_weeks():
    assert read_problem("load.csv", write_csv(load(LAB)), grid=Grid.of(2, 1, 1)).problem.elements == (LAB,)
    header, row = write_result(load(LAB), Timetable((Meeting("1", Cell(0, 0, 0)),))).decode().splitlines()
    assert header.endswith(",term weeks")
    assert row.endswith(',"1, 3, 5, 7"')


def test_a_build_chooses_as_one_change_but_a_repair_does_not(db):
    term = term_with(load(*FOUR_LABS))
    start_build(term, earlier=draft_of(term, []))
    assert problem_of(term).elements == FOUR_LABS
    run = start_build(term)
    assert len({each.term_weeks for each in problem_of(term).elements}) == 4
    assert run.revision == term.revision
    undo_change(term.changes.first())
    assert problem_of(term).elements == FOUR_LABS
