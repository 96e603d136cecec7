"""How two meetings of one week stand to each other."""

from scheduling.core.rules import lesson_pairs as rules
from scheduling.core.search.kernels.reading import day, end, pause
from scheduling.core.search.kernels.registry import Form, measures
from scheduling.core.search.tables import Search


@measures(rules.DaysApart, Form.PAIR)
def days_apart(search: Search, one: int, other: int, least: int) -> int:
    return least - abs(day(search, one) - day(search, other))


@measures(rules.DaysWithin, Form.PAIR)
def days_within(search: Search, one: int, other: int, most: int) -> int:
    return abs(day(search, one) - day(search, other)) - most


@measures(rules.NoOverlap, Form.PAIR)
def no_overlap(search: Search, one: int, other: int) -> int:
    cell = search.state.cell
    return min(end(search, one), end(search, other)) - max(cell[one], cell[other])


@measures(rules.PauseBetween, Form.PAIR)
def pause_between(search: Search, one: int, other: int, least: int) -> int:
    return least - pause(search, one, other) if day(search, one) == day(search, other) else 0


@measures(rules.Ordered, Form.PAIR)
def ordered(search: Search, one: int, other: int, only_on_one_day: int) -> int:
    if search.meetings.element[one] == search.meetings.element[other]:
        return 0
    if only_on_one_day and day(search, one) != day(search, other):
        return 0
    return 1 if end(search, one) > search.state.cell[other] else 0
