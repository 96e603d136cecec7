"""One group's, teacher's or room's lessons, day by day."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import date, datetime, timedelta
from itertools import groupby, product
from typing import NamedTuple
from zoneinfo import ZoneInfo

from django.utils import timezone

from scheduling.formats.term_dates import TermDates
from scheduling.formats.weekdays import WEEK
from scheduling.services.published.editions import Edition, Role, clock_times
from scheduling.services.published.records import Held, Member


class Item(NamedTuple):
    meeting: Held
    subgroups: Sequence[str]
    """Who attends, if it is only a part of the group."""


class Slot(NamedTuple):
    """Lessons that start and end together, as those of parallel subgroups do."""

    period: str
    starts: str | None
    ends: str | None
    items: list[Item]
    is_now: bool


class Day(NamedTuple):
    name: str
    slots: list[Slot]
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
    days: list[Day]

    @property
    def moment(self) -> object:
        """All that the clock has to say about it: a key for caches."""
        today = [(day.on, [slot.is_now for slot in day.slots]) for day in self.days if day.is_today]
        return self.starts_on, self.is_this_week, self.term_is_on, today


def dated_week(edition: Edition, dates: TermDates, member: Member, asked: date | None) -> Week:
    """The week of the date asked for, or else of today in the term's zone; at least, the term's nearest."""
    now = timezone.now().astimezone(ZoneInfo(edition.timetable.time_zone))
    today, step = now.date(), timedelta(WEEK)
    start = dates.start_of_week(min(max(asked or today, dates.starts_on), dates.ends_on))
    by_day = _by_day(edition, member)
    days = []
    for on in (start + timedelta(number) for number in range(WEEK)):
        if (day := dates.day_of(on)) is not None:
            in_term, is_holiday = on in dates, on in dates.holidays
            meetings = by_day[dates.week_of(on), day] if in_term and not is_holiday else []
            slots = _slots(edition, member, meetings, now if on == today else None)
            days.append(Day(edition.timetable.day_names[day], slots, on, on == today, is_holiday, in_term))
    return Week(
        start,
        start + timedelta(WEEK - 1),
        dates.week_of(start),
        previous=start - step if start > dates.starts_on else None,
        following=start + step if start + step <= dates.ends_on else None,
        is_this_week=start == dates.start_of_week(today),
        term_is_on=dates.start_of_week(dates.starts_on) <= today <= dates.ends_on,
        days=days,
    )


def undated_days(edition: Edition, member: Member) -> list[Day]:
    """The whole cycle, for a grid whose days are not weekdays."""
    grid, by_day = edition.timetable.grid, _by_day(edition, member)
    return [
        Day(grid.name_day(week, day), _slots(edition, member, by_day[week, day]))
        for week, day in product(range(grid.weeks), range(grid.days))
    ]


def _by_day(edition: Edition, member: Member) -> Mapping[tuple[int, int], list[Held]]:
    found = defaultdict(list)
    for meeting in edition.meetings_of({member.role: member.name}):
        found[meeting.week, meeting.day].append(meeting)
    return found


def _span(meeting: Held) -> tuple[int, int]:
    return meeting.period, meeting.lesson.length


def _slots(
    edition: Edition, member: Member, meetings: Sequence[Held], now: datetime | None = None
) -> list[Slot]:
    slots = []
    for (period, _), together in groupby(sorted(meetings, key=_span), _span):
        items = [Item(each, _subgroups(edition, each, member)) for each in together]
        items.sort(key=lambda item: list(item.subgroups))
        hours = edition.hours(items[0].meeting)
        starts, ends = clock_times(hours)
        is_now = bool(now and hours and hours[0] <= now.time() < hours[1])
        slots.append(Slot(edition.periods[period].name, starts, ends, items, is_now))
    return slots


def _subgroups(edition: Edition, meeting: Held, member: Member) -> list[str]:
    return edition.subgroups_at(meeting, member) if member.role == Role.GROUP else []
