"""The dates of a booking that repeats, and what stands in the way on each."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta
from typing import NamedTuple

from scheduling.models import Change, Term
from scheduling.services.published.altering.booking import BookingRequest, book, bookings_for
from scheduling.services.published.altering.frame import require_in_term
from scheduling.services.published.dated.published_term import PublishedTerm, require_dates
from scheduling.services.published.openings.finding import Openings
from scheduling.services.published.openings.obstacles import Diaries
from scheduling.services.transactions.recording import recording


class BookingDate(NamedTuple):
    on: date
    obstacles: Sequence[str]
    """With any, it cannot be booked."""
    warnings: Sequence[str]
    """With any, the office is asked first."""
    is_expected: bool
    """Whether the office most likely wants it."""


def repeated(published: PublishedTerm, first: date, every: int, until: date | None = None) -> list[date]:
    """Every so many weeks, or once for 0. Like the timetable's, its fortnights pause for a week off."""
    require_in_term(published, first, "date")
    if not every:
        return [first]
    calendar, last = require_dates(published), min(until or date.max, published.succession.ends_on)
    weekly = [first + timedelta(weeks=number) for number in range(1, (last - first).days // 7 + 1)]
    return [
        first,
        *(weekly if every == 1 else [on for on in weekly if not calendar.is_off(on)][every - 1 :: every]),
    ]


def booking_dates(published: PublishedTerm, asked: BookingRequest) -> list[BookingDate]:
    diaries, found = Diaries(published), []
    for row in bookings_for(published, asked):
        if occurrence := published.alterations.booked(row):
            opening = Openings(published, occurrence, diaries).at()
            obstacles = list(dict.fromkeys(each.sentence for each in opening.obstacles))
            warnings = [] if obstacles else opening.warnings
            is_expected = not obstacles and len(warnings) <= _is_weekend(published, row.held_on)
            found.append(BookingDate(row.held_on, obstacles, warnings, is_expected))
    return found


def _is_weekend(published: PublishedTerm, on: date) -> bool:
    """It has no lessons only for its weekday. Whoever books every Saturday means that."""
    dates = require_dates(published)
    return dates.day_of(on) is None and not (dates.taught_on(on) or dates.is_off(on) or on in dates.holidays)


def book_dates(term: Term, asked: BookingRequest, dates: Sequence[date]) -> Change:
    """On those of its dates that the office has chosen."""
    with recording(term) as change:
        book(term, replace(asked, dates=dates))
    return change
