"""Each kind of rule, with offenders, a bystander and an exact cost."""

from dataclasses import replace
from typing import NamedTuple

import pytest

from scheduling.core.check import check
from scheduling.core.rules import KINDS, Rule, Scope, Target, cell_limits, walking, when, where
from scheduling.core.rules import day_shape as day
from scheduling.core.rules import lesson_pairs as pairs
from scheduling.core.rules import lesson_sets as sets
from scheduling.core.rules import lesson_spans as spans
from scheduling.core.rules import lesson_ties as ties
from scheduling.core.rules import single_periods as single
from scheduling.core.rules import week_shape as week
from tests.core.rules.office import ANN, BOB, cells, held, term

HERS = Scope(Target.TEACHERS, teachers=(ANN,))
A_AND_B = Scope(elements=("a", "b"))
IN_N1 = Scope(Target.ROOMS, rooms=("N1",), teachers=(ANN,))


class Case(NamedTuple):
    rule: Rule
    broken: str
    """The places of the lessons "a" and "b", with a slash between them."""
    amount: int
    kept: str
    length: int = 1
    """Of "a"."""


def hers(kind, **values):
    return kind(scope=HERS, **values)


def both(kind, **values):
    return kind(scope=A_AND_B, **values)


CASES = [
    Case(hers(when.Closed, cells=cells("Mo1 Mo2 Tu1")), "Mo1 / Tu1", 3, "Mo3 / Tu2", length=2),
    Case(both(when.Break, cells=cells("Mo2")), "Mo1 / Tu2", 1, "Mo3 / Mo1", length=2),
    Case(both(when.OnlyIn, cells=cells("Mo1 Mo2 Mo3")), "Mo3 / Tu1", 2, "Mo1 / Mo3", length=2),
    Case(both(when.StartsIn, cells=cells("Mo1 Tu1")), "Mo2 / Tu2", 2, "Mo1 / Tu1", length=2),
    Case(both(when.EarlyPeriods), "Mo3 / Tu4", 5, "Mo1 / Tu1"),
    Case(hers(day.WindowsADay, most=1), "Mo1 Tu1 / Mo5 Tu3", 2, "Mo1 / Mo3"),
    Case(hers(day.MaxLessons, most=2), "Mo1 Mo3 / Mo6", 3, "Mo1 / Tu1", length=2),
    Case(hers(day.MaxLessons, most=2, once=True), "Mo1 Mo3 / Mo6", 1, "Mo1 / Tu1", length=2),
    Case(hers(day.MaxLessons, most=1, periods=frozenset({2, 3})), "Mo3 Mo5 / Mo4", 1, "Mo3 Mo5 / Mo2"),
    Case(hers(day.MinLessons, least=3), "Mo1 Mo2 / Tu1", 3, "Mo1 Mo2 / Mo5"),
    Case(hers(day.MinLessons, least=1, every_day=True), "Mo1 / Tu1", 2, "Mo1 We1 Th1 / Tu1"),
    Case(hers(day.MaxRun, most=2), "Mo1 Mo3 / Mo5", 3, "Mo1 / Mo4", length=2),
    Case(hers(day.MaxRun, most=1, once=True), "Mo1 Mo5 / Mo3", 2, "/ Mo1 Mo3", length=2),
    Case(hers(day.NoIsolated), "Mo6 Tu1 / Tu3 Tu4", 2, "Mo1 / Mo2"),
    Case(hers(day.FewDays), "Mo1 Tu1 / Tu2", 2, "/"),
    Case(hers(week.WindowsAWeek, most=1), "Mo1 Tu1 / Mo3 Tu4", 2, "Mo1 Tu1 / Mo3"),
    Case(hers(week.MaxDays, most=1), "Mo1 Tu1 / We1", 2, "Mo1 / Mo4"),
    Case(hers(week.MaxDays, most=1, periods=frozenset({4, 5})), "Mo5 Tu1 / We6", 1, "Mo5 / Tu4"),
    Case(hers(week.MinDays, least=3), "Mo1 / Mo2", 2, "Mo1 Tu1 / We1"),
    Case(hers(week.MaxSpan, most=3), "Mo1 Tu2 / Mo5 Tu5", 3, "Mo2 / Mo4"),
    Case(hers(week.MaxSpan, most=3, one_longer_day=True), "Mo1 Tu2 / Mo4 Tu5", 1, "Mo1 / Mo4"),
    Case(hers(week.EarlyStart, second_period_days=1), "Mo2 Tu2 / We3", 2, "Mo2 / Tu1"),
    Case(hers(week.MinRest, least=4), "Mo6 Th6 / Tu2 Mo1", 3, "Mo4 / Tu3"),
    Case(hers(week.MinRest, least=4, across_weeks=True), "Th6 / Mo1", 4, "Th3 / Mo2"),
    Case(both(pairs.DaysApart, least=2), "Mo1 Tu1 / Mo3", 4, "Mo1 / We1"),
    Case(both(pairs.DaysWithin, most=1), "Mo1 / Th1", 2, "Mo1 / Tu6"),
    Case(both(pairs.NoOverlap), "Mo1 / Mo2 Mo3", 2, "Mo1 / Mo4 Tu1", length=3),
    Case(both(pairs.PauseBetween, least=3), "Mo2 / Mo5", 2, "Mo1 / Mo6 Tu1", length=2),
    Case(both(pairs.Ordered), "Tu2 / Mo5 Tu1 Tu3", 2, "Mo6 / Tu1"),
    Case(both(pairs.KindBeforeKind), "Tu2 / Mo5 Tu1 Tu3", 2, "Mo6 / Tu1"),
    Case(both(pairs.Ordered, only_on_one_day=True), "Tu2 / Mo5 Tu1", 1, "Tu1 / Mo1 Tu2"),
    Case(both(sets.SpreadOverDays, least=3), "Mo1 Mo2 / Mo3", 2, "Mo1 Tu1 / We1"),
    Case(both(sets.SameDayLimit, each=True), "Mo1 Mo2 Mo3 / Mo4", 2, "Mo1 Tu1 / Mo2"),
    Case(both(sets.SameDayLimit, most=2, back_to_back=True), "Mo1 Tu1 / Mo3", 1, "Mo1 Tu1 / Mo2"),
    Case(both(sets.Grouped), "Mo1 Tu1 / Mo4", 3, "Mo2 Mo4 / Mo3"),
    Case(both(sets.MaxCells, most=1, cells=cells("Mo1 Mo2 Tu1")), "Mo1 / Tu1", 2, "Mo2 / We1", length=2),
    Case(both(sets.MinCells, least=3, cells=cells("Mo1 Mo2 Tu1")), "Mo2 / We1", 2, "Mo1 / Tu1", length=2),
    Case(both(sets.MaxAtOnce, most=1, cells=cells("Mo1 Mo2")), "Mo1 Tu1 / Mo1 Tu1", 1, "Mo1 / Mo2"),
    Case(both(sets.MinAtOnce, least=2, cells=cells("Mo1 Mo2")), "Mo1 / Tu1", 3, "Mo1 Mo2 / Mo1 Mo2"),
    Case(
        both(sets.MinAtOnce, least=2, cells=cells("Mo1 Mo2"), allow_empty=True), "Mo1 / Tu1", 1, "Mo1 / Mo1"
    ),
    Case(both(ties.SameStart), "Mo1 Tu1 / Mo2 Tu2", 2, "Mo1 / Mo1 Tu4"),
    Case(both(ties.SameDay), "Mo1 Tu1 / Mo2 We1", 1, "Mo1 / Mo4"),
    Case(both(ties.SamePeriod), "Mo1 / Mo2", 1, "Mo3 / Tu3"),
    Case(both(ties.Consecutive), "Mo2 Tu1 / Mo1 Tu4", 2, "Mo1 / Mo3", length=2),
    Case(ties.EdgeOfDay(scope=Scope(elements=("a",))), "Mo1 Tu1 We3 / Mo2 Tu6", 2, "Mo2 / Mo1"),
    Case(
        ties.EdgeOfDay(scope=Scope(tag="lab", groups=("B",)), edge="first", whose="teacher"),
        "Mo2 / Mo1",
        1,
        "Mo1 / Mo2",
    ),
    Case(
        hers(ties.PauseBetweenTags, first_tag="lab", second_tag="gym", least=2),
        "Mo1 Mo2 / Mo3",
        2,
        "Mo2 / Mo1 Mo5",
    ),
    Case(both(where.InRooms, rooms=("N1", "N2")), "Mo1@S1 Mo2 / Mo3@N2", 2, "Mo1@N1 / Mo2@N2"),
    Case(hers(where.HomeRooms, rooms=("N1",)), "Mo1@S1 Mo2 / Mo3@N1", 2, "Mo1@N1 / Mo2@N1"),
    Case(
        where.RoomClosed(scope=IN_N1, cells=cells("Mo1 Mo2 Tu1")),
        "Mo1@N1 / Tu1@Both@N1@S1",
        3,
        "Mo1@N2 / We1@N1",
        length=2,
    ),
    Case(both(where.EnoughSeats), "Mo1@N2 / Mo2@N1", 3, "Mo1@N1 / Mo2@S1"),
    Case(both(where.MaxRooms), "Mo1@N1 Mo2@N2 / Mo3@S1", 2, "Mo1@N1 Mo2 / Mo3@N1"),
    Case(both(where.SameRoomIfConsecutive), "Mo1@N1 Mo3@N2 / Mo2@S1", 2, "Mo1@N1 Mo4@N2 / Mo2@N1"),
    Case(hers(walking.MaxWalks, most=0), "Mo1@N1 Mo4@N2 / Mo2 Mo3@S1", 2, "Mo1@N1 Tu1@S1 / Mo2@N2"),
    Case(
        hers(walking.MaxWalks, most=1, between="rooms", per="week"),
        "Mo1@N1 Tu1@N1 / Mo2@N2 Tu2@N2",
        1,
        "Mo1@N1 / Mo2@N2",
    ),
    Case(
        hers(walking.MaxWalks, most=0, periods=frozenset({1, 2})),
        "Mo1@S1 Mo3@S1 / Mo2@N1",
        1,
        "Mo1@S1 Mo3@N2 / Mo2@N1",
    ),
    Case(
        hers(single.SingleWindows, cells=cells("Mo2 Tu2 Tu3"), most=1),
        "Mo1 Tu1 / Mo3 Tu3",
        1,
        "Mo1 Tu1 We1 / Mo3 Tu4 We3",
    ),
    Case(hers(single.SecondPeriodStarts, most=1), "Mo2 Tu2 / We2", 2, "Mo2 Tu1 / We3"),
    Case(hers(week.NoDaysRunning), "Mo1 Tu1 / We1", 2, "Mo1 Mo2 / Th1"),
    Case(both(spans.PeriodsWithin, most=3), "Mo1 / Tu5", 2, "Mo1 / Tu3", length=2),
    Case(both(spans.WholeOverlap), "Mo1 Tu1 / Mo1 Tu2", 2, "Mo1 / Mo3", length=2),
    Case(both(spans.NextWithin, most=1), "Mo1 / Th1", 1, "Mo1 We1 / Tu1"),
    Case(both(spans.NextWithin, most=2, round_the_week=True), "Mo1 / Tu1", 1, "Mo1 / We1"),
    Case(
        both(cell_limits.OneSetUnused, cells=cells("Mo1 Mo2"), second_cells=cells("Tu1 Tu2")),
        "Mo1 / Tu1 Tu2",
        2,
        "Mo1 / We1",
        length=2,
    ),
    Case(
        both(
            cell_limits.OneSetUnused, cells=cells("Mo1"), second_cells=cells("Tu1"), third_cells=cells("We1")
        ),
        "Mo1 We1 / Tu1",
        1,
        "Mo1 / Tu1",
    ),
    Case(both(cell_limits.MaxStudents, cells=cells("Mo1"), most=20), "Mo1 Tu1 / Mo1 Tu1", 10, "Tu1 / Tu1"),
    Case(ties.EitherEdge(scope=Scope(elements=("a",)), whose="teacher"), "Mo2 / Mo1 Mo4", 1, "Mo1 Mo6 / Mo3"),
    Case(hers(walking.TimeToWalk, least=2), "Mo1@N1 Mo6@N1 / Mo3@S1", 1, "Mo1@N1 Mo2@N2 / Mo5@S1"),
]
each_case = pytest.mark.parametrize("case", CASES, ids=lambda case: case.rule.kind)


def judged(case, places, weight):
    """The bystanders "c" and "d" do just the same, but the rule does not cover them."""
    first, second = places.split("/")
    lessons = [
        held(key, own, teacher, group, length=length, tags=(tag,), size=15, count=len(own.split()) or 1)
        for keys, teacher, group in (("ab", ANN, "B"), ("cd", BOB, "Z"))
        for key, own, length, tag in zip(keys, (first, second), (case.length, 1), ("lab", "gym"), strict=True)
    ]
    if isinstance(case.rule, pairs.KindBeforeKind):
        lessons = [
            each._replace(element=replace(each.element, subject="a 5%d, b 5%d", kind=kind))
            for each, kind in zip(lessons, ("lecture", "practical") * 2, strict=True)
        ]
    problem, timetable = term(lessons, replace(case.rule, weight=weight))
    return problem, check(problem, timetable)


def test_every_kind_has_a_case():
    assert {case.rule.kind for case in CASES} == set(KINDS)


@each_case
def test_a_wish_charges_its_offenders_exactly_and_spares_bystanders(case):
    _problem, verdict = judged(case, case.broken, 2.5)

    assert verdict.cost == 2.5 * case.amount
    assert verdict.cost_by_kind == {case.rule.kind: verdict.cost}
    assert {meeting.element for breach in verdict.breaches for meeting in breach.meetings} <= {"a", "b"}


@each_case
def test_a_must_is_broken_by_the_same_amount_at_no_cost(case):
    _problem, verdict = judged(case, case.broken, None)

    assert sum(breach.amount for breach in verdict.broken_musts) == case.amount
    assert verdict.cost == 0


@each_case
def test_a_rule_that_is_kept_has_no_breach(case):
    assert judged(case, case.kept, 2.5)[1].breaches == ()


@each_case
def test_sentences_name_the_people_lessons_and_cells(case):
    problem, verdict = judged(case, case.broken, 1)

    assert case.rule.sentence(problem).startswith(case.rule.scope.describe(problem))
    for breach in verdict.breaches:
        sentence = breach.sentence(problem)
        assert ANN in sentence
        assert breach.rule.demand(problem) in sentence
        assert "%(" not in sentence
        for meeting in breach.meetings[:3]:
            assert f"{meeting.element} 5%d" in sentence
            assert problem.grid.name_cell(meeting.cell) in sentence
