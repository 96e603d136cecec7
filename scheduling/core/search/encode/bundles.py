"""Tie together the lessons that a must keeps at a fixed distance, so that they move as one."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import product

from scheduling.core.grid import Grid
from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.core.rules.lesson_ties import Consecutive, SameStart
from scheduling.core.search.encode.lessons import EncodedLesson


@dataclass(eq=False, slots=True)
class Bundle:
    delays: dict[EncodedLesson, int]
    """Each lesson, and how many periods after the bundle's start it starts."""

    @property
    def span(self) -> int:
        return max(delay + lesson.element.length for lesson, delay in self.delays.items())


def meeting_offsets(grid: Grid, lesson: EncodedLesson, delay: int) -> list[int]:
    """For each of the lesson's meetings, its distance in cells from the bundle's start."""
    return [delay + weeks * grid.days * grid.periods for weeks in lesson.later_by]


def form_bundles(
    problem: Problem, lessons: Mapping[str, list[EncodedLesson]], sets_of: Mapping[str, list[int]]
) -> list[Bundle]:
    bundle_of = {lesson: Bundle({lesson: 0}) for own in lessons.values() for lesson in own}
    for first, second, distance in _ties(problem):
        for one, other in zip(
            _in_time_order(lessons[first.id]), _in_time_order(lessons[second.id]), strict=True
        ):
            ours, theirs = bundle_of[one], bundle_of[other]
            if ours is theirs:
                continue
            shift = ours.delays[one] + distance - theirs.delays[other]
            delays = ours.delays | {lesson: delay + shift for lesson, delay in theirs.delays.items()}
            earliest = min(delays.values())
            joined = Bundle({lesson: delay - earliest for lesson, delay in delays.items()})
            # A tie that cannot hold stays a constraint, and costs one lesson, not the whole bundle.
            if joined.span <= problem.grid.periods and not _clashes_with_itself(problem, joined, sets_of):
                bundle_of.update(dict.fromkeys(delays, joined))
    return list(dict.fromkeys(bundle_of.values()))


def _ties(problem: Problem) -> Iterator[tuple[Element, Element, int]]:
    # Across a break, consecutive lessons are not at one fixed distance.
    breaks_inside = any(0 < cell.period < problem.grid.periods - 1 for cell in problem.break_cells)
    pinned = {pin.element for pin in problem.pins}
    for rule in problem.rules_in_force:
        if rule.must and (
            isinstance(rule, SameStart) or (isinstance(rule, Consecutive) and not breaks_inside)
        ):
            for first, second in rule.pairs(problem):
                alike = first.count == second.count and {*problem.weeks_of(first)} == {
                    *problem.weeks_of(second)
                }
                if alike and (first.count == 1 or pinned.isdisjoint((first.id, second.id))):
                    yield first, second, first.length if isinstance(rule, Consecutive) else 0


def _in_time_order(lessons: list[EncodedLesson]) -> list[EncodedLesson]:
    return sorted(lessons, key=lambda lesson: (len(lesson.meetings), lesson.home.cell if lesson.home else ()))


def _clashes_with_itself(problem: Problem, bundle: Bundle, sets_of: Mapping[str, list[int]]) -> bool:
    taken: dict[tuple[int, int], int] = defaultdict(int)
    for lesson, delay in bundle.delays.items():
        term_weeks = problem.term_weeks_of[lesson.element.id]
        for claim in product(sets_of[lesson.element.id], range(delay, delay + lesson.element.length)):
            if taken[claim] & term_weeks:
                return True
            taken[claim] |= term_weeks
    return False
