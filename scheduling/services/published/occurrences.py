"""Lessons on real dates. Nothing else turns the cycle into dates."""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import Any, NamedTuple

from scheduling.models import Meeting
from scheduling.services.bridge.timetable_index import TimetableIndex


class Occurrences(NamedTuple):
    """A meeting, with the dates on which it is held."""

    meeting: Meeting
    dates: tuple[date, ...]


def occurrences(
    index: TimetableIndex, meetings: Iterable[Meeting], between: tuple[date, date] | None = None
) -> Iterator[Occurrences]:
    """For each of the meetings in turn. `between` gives the first and the last date that are wanted.

    A meeting has no dates if the grid's days are not weekdays, or if holidays take them all.
    """
    calendar: Any = index.dates
    for meeting in meetings:
        dates = calendar.held_on(meeting.week, meeting.day, index.term_weeks(meeting)) if calendar else ()
        if between:
            dates = tuple(on for on in dates if between[0] <= on <= between[1])
        yield Occurrences(meeting, dates)
