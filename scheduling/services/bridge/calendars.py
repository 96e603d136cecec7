"""A stored calendar as dates, and as the weeks that the core counts."""

from datetime import date
from functools import lru_cache

from scheduling.core.grid import Grid
from scheduling.core.term_weeks import TermSpan
from scheduling.formats.term_dates import TermDates
from scheduling.formats.weekdays import MONDAY, Weekdays, weekdays_of
from scheduling.models.calendar import Calendar


def dates_of(stored: Calendar) -> TermDates | None:
    """None if the grid's days cannot be matched to weekdays."""
    return calendar_of(stored) if weekdays_of(tuple(stored.day_names)) else None


def span_of(stored: Calendar) -> TermSpan:
    return calendar_of(stored).span


def calendar_of(stored: Calendar) -> TermDates:
    """Its weeks have numbers and dates even if the grid's days are not weekdays."""
    return _calendar(
        stored.grid,
        stored.starts_on,
        stored.ends_on,
        stored.first_week,
        tuple(stored.holidays),
        tuple(stored.weeks_off),
        tuple((each["date"], each["follows"]) for each in stored.make_up_days),
    )


@lru_cache(maxsize=64)
def _calendar(
    grid: Grid,
    starts_on: date,
    ends_on: date,
    first_week: int,
    holidays: tuple[str, ...],
    weeks_off: tuple[str, ...],
    make_up_days: tuple[tuple[str, str], ...],
) -> TermDates:
    read = date.fromisoformat
    return TermDates(
        grid,
        weekdays_of(grid.day_names) or Weekdays(MONDAY, (0,)),
        starts_on,
        ends_on,
        first_week,
        map(read, holidays),
        map(read, weeks_off),
        {read(on): read(follows) for on, follows in make_up_days},
    )
