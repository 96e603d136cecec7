"""Teachers and groups whose lessons do not fit the time that they have."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import reduce
from operator import or_
from typing import NamedTuple

from scheduling.core import cell_masks
from scheduling.core.grid import Grid
from scheduling.core.load import Element, Person, Role
from scheduling.core.proofs.conflict import Cause, Conflict
from scheduling.core.proofs.part import Part
from scheduling.core.rules import Rule
from scheduling.core.rules.day_shape import MaxLessons, MinLessons
from scheduling.core.rules.week_shape import MaxDays, MaxSpan, MinDays

# A person's lessons rarely have many different sets of open cells. The smallest say the most.
_MOST_CELL_SETS = 12


class Limits(NamedTuple):
    """What the musts allow a person: periods in a day, and days in a week."""

    periods: int
    days: int

    @staticmethod
    def of(grid: Grid, rules: Sequence[Rule]) -> "Limits":
        periods, days = grid.periods, grid.days
        for rule in rules:
            if isinstance(rule, MaxLessons) and not rule.periods:
                periods = min(periods, rule.most)
            elif isinstance(rule, MaxSpan):
                periods = min(periods, rule.most + rule.one_longer_day)
            elif isinstance(rule, MaxDays) and not rule.periods:
                days = min(days, rule.most)
        return Limits(periods, days)

    def time_in_each_week(self, grid: Grid, open_cells: int) -> list[int]:
        days = [min(self.periods, day.bit_count()) for day in cell_masks.each_day(grid, open_cells)]
        weeks = (days[first : first + grid.days] for first in range(0, len(days), grid.days))
        return [sum(sorted(week, reverse=True)[: self.days]) for week in weeks]

    def named_in(self, conflict: Conflict, grid: Grid) -> Conflict:
        """Let the sentence give a teacher's two limits, if they are all that there is to it."""
        both_bind = self.days < grid.days and self.periods < grid.periods
        explains = conflict.week is None and conflict.available == grid.weeks * self.days * self.periods > 0
        if both_bind and explains and conflict.person and conflict.person.role is Role.TEACHER:
            return replace(conflict, days=self.days, daily=self.periods)
        return conflict


def overbooked_people(part: Part) -> Iterator[Conflict]:
    known: dict[tuple[Limits, int], list[int]] = {}
    open_to = part.cells
    for person in part.lessons_of:
        for lessons, rules in _counted_together(part, person):
            limits = Limits.of(part.grid, rules)
            load = sum([each.count * each.length for each in lessons])
            cell_sets = sorted({open_to[each.id] for each in lessons}, key=int.bit_count)
            # Hall's condition: the lessons that are confined to some cells must fit into them.
            for bounds in dict.fromkeys([reduce(or_, cell_sets), *cell_sets[:_MOST_CELL_SETS]]):
                if (limits, bounds) not in known:
                    known[limits, bounds] = limits.time_in_each_week(part.grid, bounds)
                time = known[limits, bounds]
                if load > min(time[week] for week in part.weeks):
                    inside = [each for each in lessons if not open_to[each.id] & ~bounds]
                    if conflict := _excess(part, person, inside, time):
                        yield limits.named_in(conflict, part.grid)


def _excess(part: Part, person: Person, lessons: list[Element], time: list[int]) -> Conflict | None:
    needed = sum(each.periods for each in lessons)
    if len(lessons) == 1 and needed > part.cells[lessons[0].id].bit_count():
        return None  # The lesson is to blame, not the person.
    if needed > sum(time):
        return part.conflict(Cause.PERSON, lessons, person=person, needed=needed, available=sum(time))
    for week, available in enumerate(time):
        if needed > available:
            bound = [(each, periods) for each in lessons if (periods := _periods_bound_to(part, each, week))]
            if (in_week := sum(periods for _each, periods in bound)) > available:
                blamed = [each for each, _periods in bound]
                return part.conflict(
                    Cause.PERSON, blamed, person=person, needed=in_week, available=available, week=week
                )
    return None


def _periods_bound_to(part: Part, element: Element, week: int) -> int:
    weeks = part.problem.weeks_of(element)
    if week not in weeks:
        return 0
    return element.periods if len(weeks) == 1 else part.problem.weekly_count(element) * element.length


def _counted_together(part: Part, person: Person) -> Iterator[tuple[Sequence[Element], list[Rule]]]:
    """All of a person's lessons, then each selection that a limit counts, with the limits on it."""
    lessons = part.lessons_of[person]
    on_all: list[Rule] = []
    on_some: dict[tuple[str, ...], list[Rule]] = defaultdict(list)
    for rule in part.rules_on(person):
        if isinstance(rule, MaxLessons | MaxSpan | MaxDays):
            counted = tuple(each.id for each in rule.scope.lessons_of(part.problem, person))
            everything = len(counted) == len(part.problem.elements_of[person])
            (on_all if everything else on_some[counted]).append(rule)
    yield lessons, on_all
    for counted, rules in on_some.items():
        if selection := [each for each in lessons if each.id in counted]:
            yield selection, on_all + rules


def unfillable_weeks(part: Part) -> Iterator[Conflict]:
    """People for whom the least and the most that the rules ask leave no number of days."""
    grid, weeks = part.grid, len(part.weeks)
    if not any(part.rules_of(MinLessons, MinDays)):
        return
    for person, lessons in part.lessons_of.items():
        if not part.has_all_of(person):
            continue  # A lesson outside the part might fill the days.
        everything = len(part.problem.elements_of[person])
        rules = [
            r for r in part.rules_on(person) if len(r.scope.lessons_of(part.problem, person)) == everything
        ]
        limits = Limits.of(grid, rules)
        load = sum(each.periods for each in lessons)
        fewest = -(-load // max(1, limits.periods))
        most = min(limits.days * weeks, sum(each.count for each in lessons))
        for rule in rules:
            if isinstance(rule, MinDays):
                fewest = max(fewest, rule.least * weeks)
            elif isinstance(rule, MinLessons):
                most = min(most, load // rule.least)
                fewest = max(fewest, grid.days * weeks * rule.every_day)
        if fewest > most:
            yield part.conflict(Cause.RULES, lessons, person=person)
