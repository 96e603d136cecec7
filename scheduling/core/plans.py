"""From what a plan asks over the whole term to a count in the cycle, and the weeks that the lesson runs."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from scheduling.core.errors import InputError
from scheduling.core.term_weeks import TermSpan
from scheduling.core.text import gettext as _


class FittedPlan(NamedTuple):
    meetings: int
    """In a cycle: the lesson's count."""
    term_weeks: tuple[int, ...]
    """Empty means all."""


def once_in_each(term_weeks: Sequence[int], span: TermSpan, cycle: int) -> int:
    """The count of a lesson that meets once in each of these weeks, or weekly if none is listed."""
    return len({span.cycle_week(week, cycle) for week in term_weeks}) or cycle


def fit_plan(
    planned: int, term_weeks: Sequence[int], span: TermSpan, cycle: int, cycle_weeks: Sequence[int] = ()
) -> FittedPlan:
    """The least count that delivers `planned` meetings wherever they are put, and the weeks that they take.

    The lesson may use `term_weeks`, or the whole term if there are none, as far as they fall on
    `cycle_weeks`. It is kept to some weeks of the cycle only where that saves a meeting.
    """
    whole_term = tuple(range(1, span.weeks + 1))
    offered = tuple(sorted(term_weeks)) or whole_term
    turns = {
        week: [each for each in offered if span.cycle_week(each, cycle) == week]
        for week in cycle_weeks or range(cycle)
    }
    turns = {week: held for week, held in turns.items() if held}
    if not turns:
        raise InputError(_("The lesson is left with no week in which to be held."))
    available = sorted(week for held in turns.values() for week in held)
    count, chosen = _least_count(planned, turns, cycle)
    usable = sorted(week for held in chosen for week in held)
    last = next(last for last in usable if _surely_held(count, chosen, last) >= planned)
    used = [week for week in usable if week <= last]
    weeks = offered if used == available else tuple(used)
    return FittedPlan(count, () if weeks == whole_term else weeks)


def _least_count(planned: int, turns: dict[int, list[int]], cycle: int) -> tuple[int, list[list[int]]]:
    last = max(held[-1] for held in turns.values())
    count = max(1, planned // max(map(len, turns.values())))
    while True:
        for weeks in _choices_of_weeks(sorted(turns), count, cycle):
            chosen = [turns[week] for week in weeks]
            if _surely_held(count, chosen, last) >= planned:
                return count, chosen
        count += 1


def _choices_of_weeks(weeks: Sequence[int], count: int, cycle: int) -> Iterator[tuple[int, ...]]:
    """The freest first, and then the most evenly spaced. None crowds two meetings into a week needlessly."""

    def longest_gap(chosen: tuple[int, ...]) -> int:
        return max(later - earlier for earlier, later in pairwise((*chosen, chosen[0] + cycle)))

    for size in range(len(weeks), min(count, len(weeks)) - 1, -1):
        yield from sorted(combinations(weeks, size), key=longest_gap)


def _surely_held(count: int, turns: Sequence[Sequence[int]], last: int) -> int:
    """Each week of the cycle has an equal share of the count, and the rest may fall on the rarest."""
    times = [sum(week <= last for week in held) for held in turns]
    in_each, rest = divmod(count, len(turns))
    return in_each * sum(times) + rest * min(times)
