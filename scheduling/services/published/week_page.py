"""One group's, teacher's or room's lessons, day by day."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, datetime, timedelta
from itertools import groupby, product
from typing import NamedTuple
from zoneinfo import ZoneInfo

from django.utils import timezone

from scheduling.formats.term_dates import TermDates
from scheduling.formats.weekdays import WEEK
from scheduling.models import Meeting, Participant
from scheduling.services.bridge.timetable_index import Role, TimetableIndex
from scheduling.services.published.labels import clock_times
from scheduling.services.published.occurrences import occurrences


class Item(NamedTuple):
    meeting: Meeting
    subgroups: Sequence[str]
    """Who attends, if it is only a part of the group."""


class DaySlot(NamedTuple):
    """Lessons that start and end together, as those of parallel subgroups do."""

    period: str
    starts: str | None
    ends: str | None
    items: list[Item]
    is_now: bool


class PageDay(NamedTuple):
    name: str
    slots: list[DaySlot]
    on: date | None = None
    is_today: bool = False
    is_holiday: bool = False
    in_term: bool = True


class Week(NamedTuple):
    starts_on: date
    ends_on: date
    cycle_week: int
    previous: date | None
    following: date | None
    is_this_week: bool
    term_is_on: bool
    days: list[PageDay]

    @property
    def moment(self) -> object:
        """All that the clock has to say about it: a key for caches."""
        today = [(day.on, [slot.is_now for slot in day.slots]) for day in self.days if day.is_today]
        return self.starts_on, self.is_this_week, self.term_is_on, today


def dated_week(index: TimetableIndex, dates: TermDates, participant: Participant, asked: date | None) -> Week:
    """The week of the date asked for, or else of today in the term's zone; at least, the term's nearest."""
    now = timezone.now().astimezone(ZoneInfo(index.timetable.time_zone))
    today, step = now.date(), timedelta(WEEK)
    start = dates.start_of_week(min(max(asked or today, dates.starts_on), dates.ends_on))
    names = index.grid.day_labels
    own, by_date = index.meetings_of({participant.role: participant.name}), defaultdict(list)
    for meeting, held in occurrences(index, own, (start, start + timedelta(WEEK - 1))):
        for on in held:
            by_date[on].append(meeting)
    days = []
    for on in (start + timedelta(number) for number in range(WEEK)):
        if (day := dates.day_of(on)) is not None:
            in_term, is_holiday = on in dates, on in dates.holidays
            slots = _slots(index, participant, by_date[on], now if on == today else None)
            days.append(PageDay(names[day], slots, on, on == today, is_holiday, in_term))
    return Week(
        start,
        start + timedelta(WEEK - 1),
        dates.span.cycle_week(dates.term_week_of(start) or 1, index.grid.weeks),
        previous=start - step if start > dates.starts_on else None,
        following=start + step if start + step <= dates.ends_on else None,
        is_this_week=start == dates.start_of_week(today),
        term_is_on=dates.start_of_week(dates.starts_on) <= today <= dates.ends_on,
        days=days,
    )


def undated_days(index: TimetableIndex, participant: Participant) -> list[PageDay]:
    """The whole cycle, for a grid whose days are not weekdays."""
    grid, by_day = index.timetable.grid, defaultdict(list)
    for meeting in index.meetings_of({participant.role: participant.name}):
        by_day[meeting.week, meeting.day].append(meeting)
    return [
        PageDay(grid.name_day(week, day), _slots(index, participant, by_day[week, day]))
        for week, day in product(range(grid.weeks), range(grid.days))
    ]


def _span(meeting: Meeting) -> tuple[int, int]:
    return meeting.period or 0, meeting.lesson.length


def _slots(
    index: TimetableIndex, participant: Participant, meetings: Sequence[Meeting], now: datetime | None = None
) -> list[DaySlot]:
    slots = []
    for (period, _), together in groupby(sorted(meetings, key=_span), _span):
        items = [Item(each, _subgroups(index, each, participant)) for each in together]
        items.sort(key=lambda item: list(item.subgroups))
        hours = index.hours(items[0].meeting)
        starts, ends = clock_times(hours)
        is_now = bool(now and hours and hours[0] <= now.time() < hours[1])
        slots.append(DaySlot(index.periods[period].name, starts, ends, items, is_now))
    return slots


def _subgroups(index: TimetableIndex, meeting: Meeting, participant: Participant) -> list[str]:
    return index.subgroups_at(meeting, participant) if participant.role == Role.GROUP else []
