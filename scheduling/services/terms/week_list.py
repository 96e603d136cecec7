"""A term week by week, as its settings make it."""

from collections.abc import Iterator
from datetime import date, timedelta
from itertools import groupby
from typing import NamedTuple

from scheduling.models import Term
from scheduling.services.bridge.calendars import calendar_of


class WeekLine(NamedTuple):
    number: int | None
    """None for a week off."""
    cycle_week: int | None
    """From 1."""
    first: date
    last: date
    holidays: list[date]
    make_up_days: list[date]


def week_lines(term: Term) -> Iterator[WeekLine]:
    dates = calendar_of(term)
    every_date = (term.starts_on + timedelta(n) for n in range((term.ends_on - term.starts_on).days + 1))
    for number, each in groupby(every_date, dates.term_week_of):
        days = list(each)
        yield WeekLine(
            number,
            number and dates.span.cycle_week(number, term.weeks) + 1,
            days[0],
            days[-1],
            [on for on in days if on in dates.holidays and on not in dates.make_up_days],
            [on for on in days if on in dates.make_up_days],
        )
