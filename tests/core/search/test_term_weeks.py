"""What the random samples of `test_against_check.py` seldom draw."""

from dataclasses import replace

from scheduling.core.options import Options
from scheduling.core.rules import Scope, Target
from scheduling.core.rules.day_shape import FewDays, WindowsADay
from scheduling.core.rules.lesson_ties import SameStart
from scheduling.core.rules.walking import MaxWalks
from scheduling.core.rules.when import EarlyPeriods, OnlyIn
from scheduling.core.search.encode.model import Encoding
from scheduling.core.solve import solve
from scheduling.core.term_weeks import TermSpan
from tests.core.rules.office import BOB, cells, held, term

GROUPS = Scope(Target.GROUPS)
SPAN = TermSpan(16)
EARLY, LATE = tuple(range(1, 9)), tuple(range(9, 17))
OPTIONS = Options(steps=30_000, workers=1)


def test_lessons_in_different_weeks_share_a_cell_their_people_and_a_room():
    weeks = [EARLY, (10, 12), (9, 11), (13,)]
    lessons = [held(f"e{n}", "Mo1", term_weeks=own, rooms=("Both",)) for n, own in enumerate(weeks)]
    lessons.append(held("late", "Mo1", BOB, "Z", term_weeks=(8, 9), rooms=("S1",)))
    problem, _ = term(lessons, OnlyIn(cells=cells("Mo1")), span=SPAN)

    assert solve(problem, OPTIONS).verdict.unplaced == {"late": 1}


def test_tied_lessons_of_one_teacher_and_room_move_as_one():
    lessons = [held(key, "Mo1", term_weeks=own, rooms=("N1",)) for key, own in [("a", EARLY), ("b", LATE)]]
    problem, _ = term(lessons, SameStart(), EarlyPeriods(weight=1), span=SPAN)

    result = solve(problem, OPTIONS)

    assert Encoding(problem).search.bundles.count == 1
    assert (result.verdict.complete, result.verdict.cost) == (True, 0)


def test_a_fortnightly_lesson_takes_the_week_on_which_it_is_held_least():
    lessons = [held("a", "Mo2", term_weeks=(1, 2, 3))]
    problem, _ = term(lessons, OnlyIn(cells=cells("Mo2 Mo2'")), EarlyPeriods(weight=8), weeks=2, span=SPAN)
    reports = []

    result = solve(problem, OPTIONS, on_progress=reports.append)

    assert {each.cell for each in result.timetable.meetings} == cells("Mo2'")
    assert (result.verdict.cost, result.proven_best) == (1, True)
    assert max(each.cost for each in reports) <= 2


def test_weeks_that_hold_the_same_weekly_lessons_are_judged_once():
    lessons = [held("a", "Mo1 Mo1'"), held("b", "Mo2 Mo2'", term_weeks=EARLY)]
    problem, _ = term(lessons, WindowsADay(scope=GROUPS, weight=1), weeks=2, span=SPAN)

    assert Encoding(problem).search.bundles.marks.sizes.tolist() == [2, 1]


def test_a_repair_moves_only_what_longer_weeks_have_put_in_the_way():
    lessons = [
        held("a", "Mo1", term_weeks=EARLY),
        held("b", "Mo1", term_weeks=(9, 10)),
        held("c", "Mo1", term_weeks=(10, 11)),
        held("d", "Mo2"),
    ]
    problem, earlier = term(lessons, WindowsADay(scope=GROUPS, weight=300), span=SPAN)

    result = solve(problem, replace(OPTIONS, earlier=earlier))

    moved = {each.element for each in {*earlier.meetings} - {*result.timetable.meetings}}
    assert (result.verdict.complete, result.verdict.cost) == (True, 0)
    assert moved in ({"b"}, {"c"})


def test_a_term_of_two_years_in_which_every_listed_week_differs():
    lessons = [
        held(f"e{bit}", "Mo1", term_weeks=tuple(n for n in range(1, 61) if n >> bit & 1), rooms=("N1",))
        for bit in range(6)
    ]
    lessons = [each._replace(element=replace(each.element, count=4)) for each in lessons]
    lessons += [held("all", "Mo1 Mo2 Mo3 Mo4", rooms=("S1",)), held("too", "Mo1", rooms=("N2",))]
    rules = MaxWalks(scope=GROUPS, most=0, weight=1), FewDays(scope=GROUPS, weight=5)
    problem, _ = term(lessons, *rules, weeks=4, span=TermSpan(105))

    result = solve(problem, OPTIONS)

    assert len(Encoding(problem).search.calendar.shares) == 64
    assert result.verdict.complete
