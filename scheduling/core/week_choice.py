"""Choose the weeks of lessons that may shift, so that each person's and room's weeks are evenly loaded.

Lessons that are pushed apart in this way can then share a cell.
"""

from collections import defaultdict
from dataclasses import replace
from math import inf

from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.core.term_weeks import term_week_bits, week_numbers

Weeks = tuple[int, ...]
# Loads are fractions, and a gain below this is only their rounding.
LEAST_GAIN = 1e-6


def with_chosen_weeks(problem: Problem) -> Problem:
    if not (chosen := choose_weeks(problem)):
        return problem
    elements = (replace(each, term_weeks=chosen.get(each.id, each.term_weeks)) for each in problem.elements)
    return replace(problem, elements=tuple(elements), span=problem.settled_span)


def choose_weeks(problem: Problem) -> dict[str, Weeks]:
    """By id, those that change. A lesson moves only for a gain, so choosing again changes nothing."""
    pinned = {pin.element for pin in problem.pins}
    free = (each for each in problem.elements if each.may_shift_within and each.id not in pinned)
    options = {each: found for each in free if (found := _shifts(problem, each))}
    if not options:
        return {}
    loads = _WeekLoads(problem)
    chosen = {each: week_numbers(problem.term_weeks_of[each.id]) for each in options}
    before, has_moved = dict(chosen), True
    while has_moved:
        has_moved = False
        for lesson, shifts in options.items():
            loads.add(lesson, now := chosen[lesson], -1)
            met = {weeks: loads.met(lesson, weeks) for weeks in shifts}
            least = min(met.values()) + LEAST_GAIN
            if met.get(now, inf) > least:
                chosen[lesson], has_moved = next(weeks for weeks in shifts if met[weeks] <= least), True
            loads.add(lesson, chosen[lesson], 1)
    return {lesson.id: weeks for lesson, weeks in chosen.items() if weeks != before[lesson]}


def _shifts(problem: Problem, lesson: Element) -> list[Weeks]:
    """Each place for its pattern of weeks, the earliest first, in which none of them is lost."""
    pattern = problem.term_weeks_of[lesson.id] if lesson.term_weeks else 0
    if not pattern:
        return []
    allowed = (
        problem.shared_term_weeks(replace(lesson, term_weeks=lesson.may_shift_within)) & problem.whole_term
    )
    # One that is kept to some weeks of the cycle must fall on them as it does now.
    step = problem.grid.weeks if lesson.weeks else 1
    first = week_numbers(pattern)[0]
    starts = range(1 + (first - 1) % step, allowed.bit_length(), step)
    return [week_numbers(bits) for start in starts if not (bits := pattern >> first << start) & ~allowed]


class _WeekLoads:
    """The periods in each term week of every person, and of every room that lessons are bound to."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._periods: dict[object, dict[int, float]] = defaultdict(lambda: defaultdict(float))
        for lesson in problem.elements:
            self.add(lesson, week_numbers(problem.term_weeks_of[lesson.id]), 1)

    def add(self, lesson: Element, weeks: Weeks, sign: int) -> None:
        share = sign * lesson.periods / len(self._problem.weeks_of(lesson))
        for load in self._loads(lesson):
            for week in self._held(lesson, weeks):
                load[week] += share

    def met(self, lesson: Element, weeks: Weeks) -> float:
        """The load that is there already. The least of it leaves the least sum of squares."""
        return sum(load[week] for load in self._loads(lesson) for week in self._held(lesson, weeks))

    def _held(self, lesson: Element, weeks: Weeks) -> Weeks:
        if not lesson.weeks:
            return weeks
        return week_numbers(
            term_week_bits(weeks) & sum(self._problem.term_weeks_on[each] for each in lesson.weeks)
        )

    def _loads(self, lesson: Element) -> list[dict[int, float]]:
        rooms = lesson.rooms if len(lesson.rooms) == 1 else ()
        return [self._periods[each] for each in (*self._problem.people_of[lesson.id], *rooms)]
