from dataclasses import replace

import pytest

from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element, Group, Room, Teacher
from scheduling.core.options import Options, Phase
from scheduling.core.problem import Problem
from scheduling.core.rules import DEFAULT_RULES, Scope, Target
from scheduling.core.rules.day_shape import MaxLessons, MinLessons, WindowsADay
from scheduling.core.rules.lesson_pairs import DaysApart
from scheduling.core.rules.lesson_sets import SameDayLimit
from scheduling.core.rules.week_shape import EarlyStart
from scheduling.core.rules.when import Closed, EarlyPeriods
from scheduling.core.search.encode.model import Encoding
from scheduling.core.search.improving.independent_sets import sets_for_threads
from scheduling.core.solve import solve
from scheduling.core.timetable import Meeting, Timetable
from tests.core.search.institute import group_faults, institute


def lessons(*elements, grid=None, **more):
    teachers = {name for each in elements for name in each.teachers}
    groups = {name for each in elements for name in each.groups}
    return Problem(
        grid or Grid.of(1, 2, 3),
        elements,
        tuple(map(Teacher, sorted(teachers))),
        tuple(map(Group, sorted(groups))),
        **more,
    )


def test_an_institute_gets_a_timetable_with_no_group_fault():
    result = solve(institute(24), Options(steps=600_000, workers=1))
    assert result.verdict.complete
    assert group_faults(result.verdict) == []


def test_an_institute_is_packed_into_its_lower_bound_of_blocks():
    problem = institute(48, Grid.of(2, 6, 3))
    assert solve(problem, Options(steps=20_000_000, workers=1, first=True)).verdict.complete


@pytest.mark.parametrize("workers", [1, 2])
def test_a_seed_and_a_budget_of_steps_give_one_result(workers):
    def run(seed):
        return solve(institute(8), Options(steps=40_000, seed=seed, workers=workers)).timetable

    assert run(5) == run(5) != run(6)


def test_progress_ends_with_the_result():
    reports = []
    result = solve(institute(8), Options(steps=40_000, workers=1), on_progress=reports.append)
    assert reports[-1][::2] == (Phase.IMPROVING, 0)
    assert reports[-1].cost == result.verdict.cost
    assert [each.seconds for each in reports] == sorted(each.seconds for each in reports)


def test_stopping_keeps_the_best_so_far():
    reports = []
    result = solve(
        institute(24),
        Options(seconds=3600, workers=2),
        on_progress=reports.append,
        should_stop=lambda: reports[-1].phase is Phase.IMPROVING,
    )
    assert result.stopped
    assert result.verdict.complete
    assert result.verdict.cost == reports[-2].cost


@pytest.mark.parametrize("rules", [(), (WindowsADay(scope=Scope(Target.GROUPS), weight=1),)])
def test_it_ends_early_when_nothing_can_be_better(rules):
    result = solve(replace(institute(8), rules=rules), Options(seconds=3600, workers=1))
    assert (result.proven_best, result.verdict.cost) == (True, 0)


def test_a_cost_that_no_start_avoids_is_in_the_lower_bound():
    mornings = Closed(scope=Scope(Target.GROUPS), cells=frozenset({Cell(0, 0, 0), Cell(0, 1, 0)}))
    problem = lessons(Element("a", ("T",), ("G",), count=2), rules=(mornings, EarlyPeriods(weight=1)))
    result = solve(problem, Options(seconds=3600))
    assert (result.proven_best, result.verdict.cost) == (True, 2)


def test_a_best_timetable_above_the_bound_is_not_called_proven():
    problem = lessons(Element("a", ("T",), ("G",), count=3), rules=(EarlyPeriods(weight=1),))
    result = solve(problem, Options(seconds=3600))
    assert (result.proven_best, result.verdict.cost) == (False, 1)


def test_a_load_that_is_proved_too_large_ends_early_with_the_most_that_fits():
    result = solve(lessons(Element("a", ("T",), ("G",), count=7), rules=DEFAULT_RULES), Options(seconds=3600))
    assert (result.verdict.placed, result.verdict.faults, result.proven_best) == (6, (), False)


def test_musts_on_the_shape_of_days_are_kept_together():
    groups = Scope(Target.GROUPS)
    rules = (WindowsADay(scope=groups), EarlyStart(scope=groups), MinLessons(scope=groups, least=2))
    assert solve(replace(institute(16), rules=rules), Options(steps=20_000_000, workers=1)).verdict.complete


@pytest.mark.parametrize(("most", "is_kept"), [(3, True), (2, False)])
def test_an_all_or_nothing_wish_is_kept_from_the_first_if_it_can_be(most, is_kept):
    rule = MaxLessons(scope=Scope(Target.GROUPS), most=most, once=True, weight=99)
    verdict = solve(
        replace(institute(16), rules=(rule,)), Options(steps=20_000_000, workers=1, first=True)
    ).verdict
    assert verdict.complete
    assert (verdict.cost == 0) == is_kept


def test_a_first_timetable_does_not_huddle_lessons_that_are_wished_days_apart():
    elements = (Element(f"e{n}", (f"T{n}",), (f"G{n}",), count=3) for n in range(20))
    problem = lessons(*elements, grid=Grid.of(1, 6, 3), rules=(DaysApart(each=True, least=2, weight=99.75),))
    verdict = solve(problem, Options(first=True, workers=1)).verdict
    assert (verdict.complete, verdict.cost) == (True, 0)


def test_a_pin_keeps_its_cell_and_room():
    pin = Meeting("a", Cell(0, 1, 2), "Big")
    problem = lessons(
        Element("a", ("T",), ("G",), count=2),
        Element("b", ("U",), ("G",), length=3),
        rooms=(Room("Small", seats=20), Room("Big", seats=200)),
        pins=(pin,),
        rules=DEFAULT_RULES,
    )
    result = solve(problem)
    assert result.verdict.complete
    assert pin in result.timetable.meetings


def test_a_pin_on_one_week_of_a_weekly_lesson_moves_nothing():
    meetings = tuple(Meeting("a", cell) for cell in (Cell(0, 0, 0), Cell(0, 1, 2), Cell(1, 1, 2)))
    problem = lessons(Element("a", ("T",), ("G",), count=3), grid=Grid.of(2, 2, 3), pins=meetings[2:])
    assert solve(problem, Options(earlier=Timetable(meetings))).timetable.meetings == meetings


def test_a_virtual_room_holds_as_many_lessons_as_its_real_rooms():
    rooms = (
        Room("1", general=False),
        Room("2", general=False),
        Room("Any", general=False, sets=(("1", "2"),)),
    )
    elements = [Element(key, rooms=("Any",)) for key in "abc"]
    result = solve(lessons(*elements, grid=Grid.of(1, 1, 1), rooms=rooms), Options(steps=10_000))
    assert sorted(each.real_rooms for each in result.timetable.meetings) == [("1",), ("2",)]


def two_faculties(**more):
    elements = [
        Element(f"{side}{n}", (f"T{side}",), (f"G{side}{n % 2}",), count=2) for side in "ab" for n in range(4)
    ]
    return lessons(*elements, grid=Grid.of(1, 4, 4), **{"rules": DEFAULT_RULES} | more)


def sets_of(problem):
    search = Encoding(problem).search
    return sets_for_threads(search, search.bundles.span > 0, 2)


def test_independent_sets_get_a_thread_each():
    assert sorted(each.tolist() for each in sets_of(two_faculties())) == [
        [False] * 8 + [True] * 8,
        [True] * 8 + [False] * 8,
    ]
    assert solve(two_faculties(), Options(workers=2, seconds=0.3)).verdict.complete


def test_a_shared_room_or_rule_joins_two_sets():
    joint_rule = SameDayLimit(scope=Scope(elements=("a0", "b0")), most=1)
    assert sets_of(two_faculties(rooms=(Room("Hall"),))) is None
    assert sets_of(two_faculties(rules=(joint_rule,))) is None
