"""The dates of one version's meetings, before amendments. Nothing else turns the cycle into dates."""

from bisect import bisect, bisect_left
from collections.abc import Iterable, Iterator
from datetime import date
from typing import Any, NamedTuple

from scheduling.models import Meeting
from scheduling.services.bridge.timetable_index import TimetableIndex
from scheduling.services.published.dated.in_force import ALL_DATES, Dates


class PlannedDates(NamedTuple):
    meeting: Meeting
    dates: tuple[date, ...]


def planned_dates(
    index: TimetableIndex, meetings: Iterable[Meeting], between: Dates = ALL_DATES
) -> Iterator[PlannedDates]:
    """For each of the meetings in turn, as if the version were in force all term.

    A meeting has no dates if the grid's days are not weekdays, or if holidays take them all.
    """
    calendar: Any = index.dates
    (first, last), is_all = between, between == ALL_DATES
    for meeting in meetings:
        dates = calendar.held_on(meeting.week, meeting.day, index.term_weeks(meeting)) if calendar else ()
        yield PlannedDates(
            meeting, dates if is_all else dates[bisect_left(dates, first) : bisect(dates, last)]
        )
