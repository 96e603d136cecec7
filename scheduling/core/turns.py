"""The turns that the cycle makes in a term. Where lessons list their term weeks, each has its own load."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import NamedTuple

from scheduling.core.base_problem import BaseProblem
from scheduling.core.load import Element
from scheduling.core.term_weeks import term_week_bits, week_numbers


class Turn(NamedTuple):
    term_weeks: tuple[int, ...]
    """Empty if the load lists none, so that one turn stands for all."""
    periods: Mapping[str, int]
    """For each element's id, the periods that it has in this turn wherever its meetings are put."""


def turns_of(problem: BaseProblem) -> list[Turn]:
    """The first begins with the term. The last may be cut short."""
    if not problem.lists_term_weeks:
        return [Turn((), {each.id: each.periods for each in problem.elements})]
    periods_of = periods_by_turn(problem)
    periods = [(each.id, periods_of(each)) for each in problem.elements]
    return [
        Turn(week_numbers(turn), {key: found[at] for key, found in periods})
        for at, turn in enumerate(weeks_of_turns(problem))
    ]


def periods_by_turn(problem: BaseProblem) -> Callable[[Element], list[int]]:
    """Gives a lesson's periods in each turn. The problem need only have its groups."""
    turns = weeks_of_turns(problem)

    @cache
    def periods(held: int, count: int, choices: int, length: int) -> list[int]:
        each_week, spare = divmod(count, choices)
        found = [(held & turn).bit_count() for turn in turns]
        # The spare meetings may keep to the weeks of the cycle that a turn lacks.
        return [length * (each_week * there + max(0, spare - (choices - there))) for there in found]

    return lambda element: periods(*_spread(problem, element), element.length)


def weeks_of_turns(problem: BaseProblem) -> list[int]:
    weeks, cycle = week_numbers(problem.whole_term), problem.grid.weeks
    return [term_week_bits(weeks[first : first + cycle]) for first in range(0, len(weeks), cycle)]


def busiest_turn(turns: Iterable[Turn]) -> Turn:
    """The one with the most periods of teaching, or the first of several."""
    return max(turns, key=lambda turn: sum(turn.periods.values()))


def peak_loads(problem: BaseProblem, owners: Callable[[Element], Iterable[str]]) -> Counter[str]:
    """The periods of each owner of lessons, in whichever turn is busiest for that one."""
    owned = [(each.id, name) for each in problem.elements for name in owners(each)]
    peaks: Counter[str] = Counter()
    for turn in turns_of(problem):
        loads: Counter[str] = Counter()
        for key, name in owned:
            loads[name] += turn.periods[key]
        peaks |= loads
    return peaks


def week_loads(problem: BaseProblem) -> tuple[int, ...]:
    """The periods of teaching in each term week. A lesson that may fall in either week is shared by them."""
    if not problem.lists_term_weeks:
        return ()
    shares: dict[int, float] = defaultdict(float)
    for element in problem.elements:
        held, count, choices = _spread(problem, element)
        shares[held] += count * element.length / choices
    return tuple(
        round(sum(share for held, share in shares.items() if held >> week & 1))
        for week in week_numbers(sum(problem.term_weeks_on))
    )


def _spread(problem: BaseProblem, element: Element) -> tuple[int, int, int]:
    """The term weeks that it may have, its count, and how many weeks of the cycle it may use."""
    weeks = problem.weeks_of(element)
    held = problem.shared_term_weeks(element) & sum(problem.term_weeks_on[week] for week in weeks)
    return held, element.count, len(weeks)
