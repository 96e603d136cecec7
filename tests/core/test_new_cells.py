from dataclasses import replace

import pytest

from scheduling.core.explain.fixes import AddPeriods
from scheduling.core.grid import Grid
from scheduling.core.problem import Problem
from scheduling.core.regridding import GridChange, new_cell_notes, regrid
from scheduling.core.rules import Scope, Target
from scheduling.core.rules.day_shape import MaxLessons
from scheduling.core.rules.when import Break, Closed, OnlyIn, StartsIn
from scheduling.core.rules.where import RoomClosed
from tests.core.rules.office import cells

GRID = Grid.of(1, 2, 3)
DAYS, PERIODS = {0: 0, 1: 1}, {0: 0, 1: 1, 2: 2}
LONGER = GridChange.in_place(GRID, Grid.of(1, 2, 4))
EARLIER = GridChange(GRID, Grid.of(1, 2, 4), DAYS, {0: 1, 1: 2, 2: 3})
BETWEEN = GridChange(GRID, Grid.of(1, 2, 4), DAYS, {0: 0, 1: 2, 2: 3})
ONE_MORE_DAY = GridChange.in_place(GRID, Grid.of(1, 3, 3))
ALL_THREE = GridChange.in_place(GRID, Grid.of(2, 3, 4))
LAST_REPLACED = GridChange(GRID, GRID, DAYS, {0: 0, 1: 1})
TAKEN, LOOK, REPEATED = "now take in", "border on", "repeat their"


@pytest.mark.parametrize(
    ("kind", "named", "change", "expected", "said"),
    [
        (Closed, "Mo1 Mo2 Mo3", LONGER, "Mo1 Mo2 Mo3 Mo4", [TAKEN]),
        (Closed, "Mo3 Tu3", LONGER, "Mo3 Mo4 Tu3 Tu4", [TAKEN]),
        (Closed, "Mo1 Tu2", LONGER, "Mo1 Tu2", []),
        (Closed, "Mo1 Tu3", EARLIER, "Mo1 Mo2 Tu4", [TAKEN]),
        (Closed, "Mo1 Mo2 Tu1", BETWEEN, "Mo1 Mo2 Mo3 Tu1", [TAKEN, LOOK]),
        (Closed, "Mo1 Mo2", LAST_REPLACED, "Mo1 Mo2", [LOOK]),
        (Closed, "Mo1 Mo2 Mo3 Tu3", ONE_MORE_DAY, "Mo1 Mo2 Mo3 Tu3 We3", [TAKEN]),
        (Closed, "Tu1 Tu2 Tu3", ONE_MORE_DAY, "Tu1 Tu2 Tu3", [LOOK]),
        (Break, "Mo2 Tu2", ONE_MORE_DAY, "Mo2 Tu2 We2", [TAKEN]),
        (RoomClosed, "Mo2 Mo3", LONGER, "Mo2 Mo3 Mo4", [TAKEN]),
        (OnlyIn, "Mo1 Mo2 Mo3 Tu1", LONGER, "Mo1 Mo2 Mo3 Mo4 Tu1", [TAKEN]),
        (OnlyIn, "Mo1 Tu1", ONE_MORE_DAY, "Mo1 Tu1 We1", [TAKEN]),
        (StartsIn, "Mo3", LONGER, "Mo3", [LOOK]),
        (
            Closed,
            "Mo3 Tu3",
            ALL_THREE,
            "Mo3 Mo4 Tu3 Tu4 We3 We4 Mo3' Mo4' Tu3' Tu4' We3' We4'",
            [TAKEN, REPEATED],
        ),
    ],
)
def test_a_rule_takes_in_the_new_cells_that_it_plainly_means(kind, named, change, expected, said):
    problem = Problem(GRID, rules=(kind(scope=Scope(kind.targets[0]), cells=cells(named)),))
    after, _losses = regrid(problem, change)
    notes = new_cell_notes(problem, after, change)

    assert after.rules[0].cells == cells(expected)
    assert [note.items for note in notes] == [[after.rules[0].sentence(after)]] * len(said)
    assert all(words in note.title for words, note in zip(said, notes, strict=True))


def test_a_part_of_the_day_takes_in_a_period_within_it():
    rule = MaxLessons(scope=Scope(Target.GROUPS), most=1, periods=frozenset({0, 1}))

    assert regrid(Problem(GRID, rules=(rule,)), BETWEEN)[0].rules[0].periods == {0, 1, 2}


def test_a_fix_that_adds_periods_is_tried_with_closed_days_closed_and_says_so():
    problem = Problem(GRID, rules=(Closed(cells=cells("Mo1 Mo2 Mo3")), Closed(cells=cells("Tu1"))))
    monday = replace(problem.rules[0], cells=cells("Mo1 Mo2 Mo3 Mo4 Mo5"))

    assert AddPeriods(2).apply(problem).rules == (monday, problem.rules[1])
    assert AddPeriods(2).sentence(problem) == (
        "Add 2 periods to the day. 1 rule that runs to the end of a day takes in the new time."
    )
