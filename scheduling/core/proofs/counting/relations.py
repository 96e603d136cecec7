"""Rules between lessons that contradict each other, or the load, outright."""

from collections import defaultdict
from collections.abc import Iterator
from functools import reduce
from graphlib import CycleError, TopologicalSorter
from itertools import combinations, islice, pairwise
from operator import or_

from scheduling.core import cell_masks
from scheduling.core.blocks import compatible
from scheduling.core.load import Element
from scheduling.core.proofs.conflict import Cause, Conflict
from scheduling.core.proofs.part import Part
from scheduling.core.rules import Rule
from scheduling.core.rules.lesson_pairs import DaysApart, NoOverlap, Ordered, PauseBetween
from scheduling.core.rules.lesson_sets import SameDayLimit, SetRule, SpreadOverDays
from scheduling.core.rules.lesson_ties import Consecutive, SameDay, SameStart

_MOST_PAIRS_OF_A_RULE = 500


def torn_ties(part: Part) -> Iterator[Conflict]:
    """Two lessons that one rule ties together, and that something else keeps apart."""
    for number, tie in part.rules_of(SameStart, SameDay, Consecutive):
        lessons = list(part.musts.lessons(number).values())
        pairs = (
            pairwise(lessons)
            if isinstance(tie, Consecutive)
            else combinations([each for each in lessons if each.id in part.ids], 2)
        )
        for one, other in islice(pairs, _MOST_PAIRS_OF_A_RULE):
            if one.id in part.ids and other.id in part.ids and _kept_apart(part, tie, one, other):
                yield part.conflict(Cause.RULES, [one, other])


def _kept_apart(part: Part, tie: Rule, one: Element, other: Element) -> bool:
    at_once = isinstance(tie, SameStart)
    problem = part.problem
    if at_once and not part.opening(one).starts & part.opening(other).starts:
        return True
    weeks = set(problem.weeks_of(one)).intersection(problem.weeks_of(other))
    if not all(problem.held_in(one.id, week) & problem.held_in(other.id, week) for week in weeks):
        return False  # They may be tied where they never meet.
    if at_once and not compatible(problem, one, other):
        return True
    on_both = part.rules.intersection(part.musts.on_element[one.id], part.musts.on_element[other.id])
    return any(
        isinstance(rule, DaysApart)
        or (isinstance(rule, SameDayLimit) and rule.most == 1)
        or (at_once and isinstance(rule, NoOverlap | PauseBetween))
        for rule in map(part.musts.rules.__getitem__, on_both)
        if isinstance(rule, SetRule) and not rule.each
    )


def too_few_days(part: Part) -> Iterator[Conflict]:
    """Meetings that must be spread over more days than they have."""
    for number, rule in part.rules_of(SameDayLimit, DaysApart):
        for lessons, meetings, days in _sets(part, number, rule):
            if isinstance(rule, DaysApart):
                most = min(days, len(part.weeks) * -(-part.grid.days // rule.least))
            elif isinstance(rule, SameDayLimit):
                most = days * rule.most
            if meetings > most:
                yield part.conflict(Cause.RULES, lessons)


def too_little_spread(part: Part) -> Iterator[Conflict]:
    """Lessons that have too few meetings, or too few days, to be spread as widely as they must."""
    for number, rule in part.rules_of(SpreadOverDays):
        for lessons, meetings, days in _sets(part, number, rule):
            all_here = rule.each or len(lessons) == len(part.musts.lessons(number))
            if all_here and rule.least > min(days, meetings):
                yield part.conflict(Cause.RULES, lessons)


def _sets(part: Part, number: int, rule: SetRule) -> Iterator[tuple[list[Element], int, int]]:
    """What the part has of each of a rule's sets, with its meetings and the days that are open to them."""
    present = [part.element[key] for key in part.musts.lessons(number) if key in part.ids]
    for lessons in [[each] for each in present] if rule.each else [present] * bool(present):
        open_cells = reduce(or_, (part.cells[each.id] for each in lessons))
        days = sum(map(bool, cell_masks.each_day(part.grid, open_cells)))
        yield lessons, sum(each.count for each in lessons), days


def circular_orders(part: Part) -> Iterator[Conflict]:
    """Lessons of the first week of which each must come before the next, and the last before the first."""
    problem = part.problem
    earlier: dict[str, list[str]] = defaultdict(list)
    for number, rule in part.rules_of(Ordered):
        present = [each for key, each in part.musts.lessons(number).items() if key in part.ids]
        for lessons in () if rule.only_on_one_day else rule.sets_with(problem, present):
            surely_there = (
                each.id
                for each in (part.element[lesson.id] for lesson in lessons if lesson.id in part.ids)
                if part.weeks[0] in (weeks := problem.weeks_of(each))
                and (len(weeks) == 1 or problem.weekly_count(each))
            )
            for first, second in pairwise(surely_there):
                earlier[second].append(first)
    try:
        TopologicalSorter(earlier).prepare()
    except CycleError as error:
        yield part.conflict(Cause.RULES, [problem.element[key] for key in error.args[1][1:]])
