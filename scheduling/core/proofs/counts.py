"""Counts that prove that a load cannot fit. They are quick enough to follow every edit."""

from collections.abc import Callable, Iterator

from scheduling.core.problem import Problem
from scheduling.core.proofs.conflict import Conflict
from scheduling.core.proofs.counting.cliques import crowded_cliques
from scheduling.core.proofs.counting.lessons import broken_pins, homeless_lessons
from scheduling.core.proofs.counting.people import overbooked_people, unfillable_weeks
from scheduling.core.proofs.counting.relations import (
    circular_orders,
    too_few_days,
    too_little_spread,
    torn_ties,
)
from scheduling.core.proofs.counting.rooms import overbooked_rooms
from scheduling.core.proofs.musts import Musts
from scheduling.core.proofs.part import Part
from scheduling.core.proofs.shrinking import shrink
from scheduling.core.proofs.turns import turns_in
from scheduling.core.term_weeks import EVERY_WEEK

Count = Callable[[Part], Iterator[Conflict]]


def _week_by_week(count: Count) -> Count:
    """For a count that takes its lessons to be held in the same weeks."""
    return lambda part: (turn.dated(conflict) for turn in turns_in(part) for conflict in count(turn))


# Where several counts see the same trouble, the one that words it best comes first.
_COUNTS: tuple[Count, ...] = (
    broken_pins,
    _week_by_week(overbooked_people),
    homeless_lessons,
    _week_by_week(unfillable_weeks),
    torn_ties,
    _week_by_week(too_few_days),
    too_little_spread,
    _week_by_week(circular_orders),
    _week_by_week(overbooked_rooms),
    _week_by_week(crowded_cliques),
)
# How many lessons may be counted again, in all, to clear the rules that are not to blame.
_RECOUNT_EFFORT = 3_000


def quick_proofs(problem: Problem, *, most: int = 10) -> tuple[Conflict, ...]:
    """Conflicts that share no lesson. Each is a proof; finding none proves nothing."""
    return proofs_in(Part.whole(Musts(problem)), most=most)


def proofs_in(part: Part, *, most: int) -> tuple[Conflict, ...]:
    found: list[Conflict] = []
    blamed: set[str] = set()
    for count in _COUNTS:
        for conflict in count(part):
            if blamed.isdisjoint(conflict.elements):
                blamed.update(conflict.elements)
                found.append(_without_idle_rules(part.musts, count, conflict))
                if len(found) == most:
                    return tuple(found)
    return tuple(found)


def counted_out(part: Part) -> bool:
    return any(any(count(part)) for count in _COUNTS)


def _without_idle_rules(musts: Musts, count: Count, conflict: Conflict) -> Conflict:
    part = Part.of(musts, conflict)
    effort = 0

    def recount(rules: list[int]) -> bool:
        nonlocal conflict, effort
        effort += len(part.elements)
        for again in count(Part(musts, part.elements, rules, part.pins)):
            if (again.cause, again.person) == (conflict.cause, conflict.person):
                conflict = again
                return True
        return False

    if conflict.term_weeks != EVERY_WEEK:  # Among its own lessons, more weeks are alike.
        recount(sorted(part.rules))
    shrink(sorted(part.rules), recount, lambda: effort > _RECOUNT_EFFORT)
    return conflict
