from dataclasses import replace

from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element, Teacher
from scheduling.core.problem import Problem
from scheduling.core.regridding import GridChange, regrid
from scheduling.core.rules.when import OnlyIn
from scheduling.core.term_weeks import TermSpan
from scheduling.core.timetable import Meeting

GRID = Grid.of(2, 3, 4)
SAME_DAYS, SAME_PERIODS = {day: day for day in range(3)}, {period: period for period in range(4)}


def only_in(*cells):
    return OnlyIn(cells=frozenset(cells))


def with_weeks(problem, weeks, **options):
    change = GridChange(problem.grid, replace(GRID, weeks=weeks), SAME_DAYS, SAME_PERIODS, **options)
    return regrid(problem, change)


def test_rules_and_pins_stay_with_their_day_when_an_earlier_one_goes():
    problem = Problem(
        GRID, (Element("1"),), rules=(only_in(Cell(1, 2, 3)),), pins=(Meeting("1", Cell(0, 1, 0)),)
    )
    after, consequences = regrid(problem, GridChange(GRID, Grid.of(2, 2, 4), {1: 0, 2: 1}, SAME_PERIODS))

    assert (after.rules, after.pins) == ((only_in(Cell(1, 1, 3)),), (Meeting("1", Cell(0, 0, 0)),))
    assert consequences == []


def test_a_shorter_day_names_all_that_it_strands():
    problem = Problem(
        GRID,
        (Element("1", subject="Lab", length=3), Element("2", ("Adler",), subject="Law", count=13)),
        (Teacher("Adler"),),
        rules=(only_in(Cell(0, 0, 3)), only_in(Cell(0, 0, 0), Cell(0, 0, 3))),
        pins=(Meeting("2", Cell(0, 0, 1)), Meeting("2", Cell(0, 0, 2))),
    )
    after, consequences = regrid(problem, GridChange(GRID, Grid.of(2, 3, 2), SAME_DAYS, {0: 0, 1: 1}))

    assert after.pins == problem.pins[:1]
    assert after.rules == (replace(only_in(), active=False), only_in(Cell(0, 0, 0)))
    assert [each.items for each in consequences] == [
        ["Lab"],
        ["Law (Adler) [Monday of week 1, period 3]"],
        *([rule.sentence(problem)] for rule in problem.rules),
        ["Adler: 13 > 12"],
    ]


def test_a_longer_cycle_repeats_the_shorter_and_shrinks_back_to_it():
    lessons = (Element("weekly", count=2), Element("even", weeks=(1,)))
    problem = Problem(GRID, lessons, rules=(only_in(Cell(1, 0, 0)),), pins=(Meeting("even", Cell(1, 0, 0)),))
    after, consequences = with_weeks(problem, 4)

    assert [(each.count, each.weeks) for each in after.elements] == [(4, ()), (2, (1, 3))]
    assert after.rules == (only_in(Cell(1, 0, 0), Cell(3, 0, 0)),)
    assert [pin.cell.week for pin in after.pins] == [1, 3]
    assert consequences == []
    assert with_weeks(after, 2)[0] == problem


def test_a_fortnightly_lesson_does_not_fit_one_week_and_that_is_said():
    problem = Problem(GRID, (Element("weekly", count=2), Element("even", weeks=(1,))))
    after, consequences = with_weeks(problem, 1)

    assert [(each.count, each.weeks) for each in after.elements] == [(1, ()), (1, ())]
    assert [each.items for each in consequences] == [["#even"], ["#even: 1"]]
    assert with_weeks(problem, 1, scales_counts=False)[0].elements[0].count == 2


def test_a_shorter_cycle_keeps_the_term_weeks_and_the_pin_of_a_lesson_in_even_weeks():
    even = Element("1", weeks=(1,), term_weeks=(1, 2, 3, 4, 5, 6))
    problem = Problem(GRID, (even,), pins=(Meeting("1", Cell(1, 2, 3)),), span=TermSpan(16))

    after, consequences = with_weeks(problem, 1)

    assert after.elements == (Element("1", term_weeks=(2, 4, 6)),)
    assert (after.pins, consequences) == ((Meeting("1", Cell(0, 2, 3)),), [])
