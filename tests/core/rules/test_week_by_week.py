"""Each term week is judged alone."""

from dataclasses import replace
from random import Random

import pytest

from scheduling.core.check import check
from scheduling.core.faults import FaultKind
from scheduling.core.rules import KINDS, Scope, Target
from scheduling.core.rules.base import Horizon
from scheduling.core.rules.day_shape import WindowsADay
from scheduling.core.rules.lesson_sets import MinAtOnce, SpreadOverDays
from scheduling.core.rules.lesson_ties import SameStart
from scheduling.core.rules.week_shape import MinDays, MinRest
from scheduling.core.term_weeks import TermSpan, week_numbers
from scheduling.core.timetable import Timetable
from tests.core.rules.office import ANN, BOB, cells, held, term, verdict
from tests.core.rules.samples import random_load, random_rule, random_timetable, with_term_weeks

GROUPS = Scope(Target.GROUPS)
SPAN = TermSpan(16)
EARLY, LATE = tuple(range(1, 9)), tuple(range(9, 17))


def test_lessons_in_different_weeks_share_a_cell_a_teacher_a_group_and_a_room():
    lessons = [held("a", "Mo1@N1", term_weeks=EARLY), held("b", "Mo1@N1", term_weeks=LATE)]

    assert verdict(lessons, span=SPAN).complete


def test_a_clash_is_listed_once_and_names_the_weeks_that_are_shared():
    lessons = [
        held("a", "Mo1@N1", term_weeks=EARLY),
        held("b", "Mo1@N1", BOB, "Z", term_weeks=(6, 7, 8, 9)),
        held("c", "Mo1@N1", term_weeks=(10,)),
        held("d", "Tu1", term_weeks=(7,)),
    ]
    problem, timetable = term(lessons, span=SPAN)

    (clash,) = check(problem, timetable).faults

    assert (clash.kind, clash.who, len(clash.meetings)) == (FaultKind.CLASH, "N1", 2)
    assert clash.sentence(problem).endswith("period 1, N1]. In term weeks 6-8.")


def test_a_wish_costs_the_mean_over_the_term_weeks_of_its_week_of_the_cycle():
    lessons = [
        held("a", "Mo1 Mo1'"),
        held("b", "Mo2 Mo2'", term_weeks=tuple(range(4, 17))),
        held("c", "Mo3 Mo3'"),
        held("d", "Tu1", term_weeks=(1,)),
    ]
    problem, timetable = term(lessons, WindowsADay(scope=GROUPS, weight=300), weeks=2, span=SPAN)

    found = check(problem, timetable)

    assert [(week_numbers(each.term_weeks), each.cost) for each in found.breaches] == [
        ((1, 3), 75),
        ((2,), 37.5),
    ]
    assert found.breaches[1].sentence(problem).endswith("In term week 2.")
    assert found.group_windows == 2


def test_a_lesson_in_other_weeks_makes_no_window():
    lessons = [held("a", "Mo1", term_weeks=EARLY), held("b", "Mo3", term_weeks=LATE)]

    found = verdict(lessons, WindowsADay(scope=GROUPS), span=SPAN)

    assert (found.breaches, found.group_windows) == ((), 0)


def test_nothing_is_asked_of_a_week_that_none_of_the_lessons_may_use():
    lessons = [held("a", "Mo1", term_weeks=EARLY), held("b", "Tu1", term_weeks=EARLY[:6])]
    rules = MinDays(scope=GROUPS, least=2), MinAtOnce(cells=cells("Tu1"), least=1)

    found = verdict(lessons, *rules, span=SPAN)

    assert [week_numbers(each.term_weeks) for each in found.broken_musts] == [(7, 8), (7, 8)]


def test_rules_on_the_whole_cycle_count_every_meeting():
    lessons = [held("a", "Mo1", term_weeks=EARLY), held("b", "Th6", term_weeks=LATE)]
    rules = (
        SameStart(weight=1),
        SpreadOverDays(least=2, weight=10),
        MinRest(scope=Scope(Target.TEACHERS, teachers=(ANN,)), least=1, across_weeks=True, weight=100),
    )

    assert verdict(lessons, *rules, span=SPAN).cost_by_kind == {"same_start": 1, "min_rest": 100}


def cost_of_one_week(problem, timetable, term_week):
    """From a problem without term weeks, with only the lessons of that week and its week of the cycle."""
    week = problem.span.cycle_week(term_week, problem.grid.weeks)
    (rule,) = problem.rules
    if isinstance(rule, MinAtOnce):
        rule = replace(rule, cells=frozenset(cell for cell in rule.cells if cell.week == week))
    meetings = [each for each in timetable.meetings if each.cell.week == week]
    elements = tuple(
        replace(each, term_weeks=(), count=sum(meeting.element == each.id for meeting in meetings) or 1)
        for each in problem.elements
        if problem.term_weeks_of[each.id] >> term_week & 1
    )
    groups = tuple(replace(each, term_weeks=()) for each in problem.groups)
    plain = replace(problem, elements=elements, groups=groups, rules=(rule,))
    breaches = check(plain, Timetable(tuple(meetings))).breaches
    cost = sum(each.cost for each in breaches if each.week in (None, week))
    return cost / problem.term_weeks_on[week].bit_count()


@pytest.mark.parametrize("kind", [kind for kind in KINDS.values() if kind.horizon is not Horizon.CYCLE])
def test_the_cost_is_that_of_every_term_week_judged_by_itself(kind):
    for seed in range(6):
        random = Random(f"{kind.kind} {seed}")
        load = random_load(random)
        # These would take a lesson of the cycle's other week for one that is still to be placed.
        while load.grid.weeks > 1 and kind.kind in ("grouped", "min_at_once", "next_within"):
            load = random_load(random)
        load = with_term_weeks(random, load)
        rule = random_rule(random, load, kind, weight=7)
        problem = replace(load, rules=(replace(rule, across_weeks=False) if kind is MinRest else rule,))
        timetable = random_timetable(random, load)

        expected = sum(cost_of_one_week(problem, timetable, week) for week in range(1, 8))

        assert check(problem, timetable).cost == pytest.approx(expected, abs=0.001), seed
