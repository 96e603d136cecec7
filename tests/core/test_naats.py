from random import Random

import pytest

from scheduling.core import naats
from scheduling.core.blocks import Positions, blocks_of
from scheduling.core.check import check
from scheduling.core.errors import InputError
from scheduling.core.faults import FaultKind
from scheduling.core.load import Group
from scheduling.core.term_weeks import TermSpan
from tests.core.loads import lesson, load, sample
from tests.core.rules.samples import random_load


def periods(problem, group_sets=()):
    return {meeting.element: meeting.cell.period for meeting in naats.place(problem, group_sets).meetings}


def test_elements_are_taken_in_the_order_entered():
    assert periods(sample("first-fit-trap.txt")) == {"1": 0, "2": 0, "3": 1, "4": 2}


def test_a_later_set_of_groups_takes_the_first_cell_whose_teachers_are_free():
    problem = load(lesson("h1", "A", "H"), lesson("h2", "B", "H"), lesson("g", "A", "G"))

    assert periods(problem, [["G"]]) == {"g": 0, "h1": 1, "h2": 0}


def test_a_set_may_name_only_groups_that_exist():
    with pytest.raises(InputError, match="no group called “X”"):
        naats.place(load(lesson("a", "A", "G")), [["X"]])


def test_blocks_for_which_the_grid_is_too_small_stay_unplaced():
    assert periods(sample("triangle.txt", grid=(1, 1, 2))) == {"1": 0, "2": 1}


@pytest.mark.parametrize("seed", range(20))
def test_long_lessons_subgroups_and_streams_across_sets_never_clash(seed):
    problem = random_load(Random(seed))

    faults = check(problem, naats.place(problem, [["A1"], ["Choir"]])).faults

    assert not {fault.kind for fault in faults} & {FaultKind.CLASH, FaultKind.OFF_GRID, FaultKind.SURPLUS}


def test_it_does_not_know_that_weekly_lessons_keep_their_cell():
    problem = sample("overloaded.csv")
    timetable = naats.place(problem)

    assert {fault.kind for fault in check(problem, timetable).faults} == {FaultKind.IRREGULAR}
    assert check(naats.as_in_the_paper(problem), timetable).complete


def test_a_block_is_full_only_with_every_part_of_a_split_group():
    lessons = (lesson("a", "A", "G1", count=2), lesson("b", "B", "G2"))
    problem = load(*lessons, groups=[Group("G", parts=("G1", "G2"))])

    assert [block.full for block in blocks_of(problem, naats.place(problem))] == [True, False]


def test_a_long_lesson_is_in_a_block_for_each_period():
    problem = load(lesson("a", "A", "G", length=2))

    assert [block.cell.period for block in blocks_of(problem, naats.place(problem))] == [0, 1]


def test_past_nine_groups_the_notation_names_them():
    problem = load(*(lesson(str(n), f"T{n}", f"G{n}") for n in range(10)))
    positions = Positions(problem)

    assert positions.notation(positions.hyperelement(*problem.elements[8:])) == "T8, T9 {G8, G9}"


def test_with_term_weeks_lessons_share_blocks_and_fall_on_their_own_weeks_of_the_cycle():
    lessons = (
        lesson("early", "T", "A", count=2, term_weeks=(1, 2, 3, 4)),
        lesson("even", "T", "A", term_weeks=(6, 8)),
        lesson("odd", "T", "A", term_weeks=(5, 7)),
    )
    problem = load(*lessons, grid=(2, 1, 1), span=TermSpan(8))

    assert check(problem, naats.place(problem)).complete
