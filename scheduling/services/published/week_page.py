"""One group's, teacher's or room's lessons, day by day."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date, datetime, timedelta
from itertools import groupby, product
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from django.utils import timezone
from django.utils.dates import WEEKDAYS

from scheduling.formats.weekdays import WEEK
from scheduling.models import Participant, Timetable
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.addresses import Address
from scheduling.services.published.dated.holdings import Holding, subgroups_at
from scheduling.services.published.dated.in_force import InForce
from scheduling.services.published.dated.occurrences import occurrences
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.published.labels import clock_times


class Item(NamedTuple):
    holding: Holding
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
    follows: date | None = None
    """On a make-up day, the date whose lessons it has."""
    begins_version: bool = False
    """Whether a new timetable comes into force."""


class Week(NamedTuple):
    starts_on: date
    ends_on: date
    timetable: Timetable
    """The one in force at its end."""
    term_week: int | None
    """None for a week off."""
    cycle_week: int
    previous: date | None
    following: date | None
    is_this_week: bool
    term_is_on: bool
    days: list[PageDay]
    versions: list[InForce]
    """The one in force today, or as another week begins; those of its later days; the next that waits."""

    @property
    def moment(self) -> object:
        """All that the clock, amendments and bookings have to say about it: a key for caches."""
        holdings = (item.holding for day in self.days for slot in day.slots for item in slot.items)
        altered = [(row.pk, row.is_set_aside, row.reason) for each in holdings for row in each.alterations]
        today = [(day.on, [slot.is_now for slot in day.slots]) for day in self.days if day.is_today]
        return self.starts_on, self.is_this_week, self.term_is_on, today, altered


def dated_week(published: PublishedTerm, participant: Participant, asked: date | None) -> Week:
    """The week of the date asked for, or else of today in the term's zone; at least, the term's nearest."""
    succession, step = published.succession, timedelta(WEEK)
    latest: Any = succession.latest.dates
    now = timezone.now().astimezone(ZoneInfo(succession.latest.timetable.time_zone))
    today, first, last = now.date(), succession.starts_on, succession.ends_on
    start = latest.start_of_week(min(max(asked or today, first), last))
    end, by_date = start + timedelta(WEEK - 1), defaultdict(list)
    own = {participant.role: participant.name}
    for holding, held in occurrences(published, own, (start, end), with_handed_over=True):
        for on in held:
            by_date[on].append(holding)
    days = []
    for on in (start + timedelta(number) for number in range(WEEK)):
        version = succession.nearest(on)
        dates = version.dates or latest
        day, follows = dates.day_of(on), dates.make_up_days.get(on)
        if day is not None or follows or by_date[on]:
            name = str(WEEKDAYS[on.weekday()]) if day is None else version.index.grid.day_label(day)
            slots = _slots(published, participant, by_date[on], now if on == today else None)
            is_holiday, begins = on in dates.holidays and not follows, on == version.first > first
            days.append(
                PageDay(name, slots, on, on == today, is_holiday, first <= on <= last, follows, begins)
            )
    own_version, *later = succession.since(today if start <= today <= end else start)
    coming = [each for each in later if each.first > max(end, today)]
    term_week = dates.term_week_of(start)
    return Week(
        start,
        end,
        version.timetable,
        term_week,
        dates.span.cycle_week(term_week or 1, version.timetable.weeks),
        previous=start - step if start > first else None,
        following=start + step if start + step <= last else None,
        is_this_week=start == latest.start_of_week(today),
        term_is_on=latest.start_of_week(first) <= today <= last,
        days=days,
        versions=[own_version, *(each for each in later if each.first <= end), *coming[:1]],
    )


def undated_days(published: PublishedTerm, participant: Participant) -> list[PageDay]:
    """The whole cycle, for a grid whose days are not weekdays."""
    index, by_day = published.index, defaultdict(list)
    for meeting in index.meetings_of({participant.role: participant.name}):
        by_day[meeting.week, meeting.day].append(Holding.planned(index, meeting))
    return [
        PageDay(index.grid.name_day(week, day), _slots(published, participant, by_day[week, day]))
        for week, day in product(range(index.grid.weeks), range(index.grid.days))
    ]


def family_of(published: PublishedTerm, group: Participant) -> list[Participant]:
    """The whole that it is or belongs to, and that group's parts."""
    whole = group if group.parts else published.index.wholes.get(group.name)
    parts = (published.find(Address(Role.GROUP, name)) for name in whole.parts) if whole else ()
    return list(filter(None, [whole, *parts]))


def _span(holding: Holding) -> tuple[int, int]:
    return holding.period, holding.lesson.length


def _slots(
    published: PublishedTerm, whose: Participant, holdings: Iterable[Holding], now: datetime | None = None
) -> list[DaySlot]:
    slots, is_group = [], whose.role == Role.GROUP
    for (period, _), together in groupby(sorted(holdings, key=_span), _span):
        items = [
            Item(each, subgroups_at(each, whose.name, published.names) if is_group else [])
            for each in together
        ]
        items.sort(key=lambda item: (list(item.subgroups), item.holding.is_held))
        first = items[0].holding
        starts, ends = clock_times(hours := first.hours)
        is_now = bool(now and hours and hours[0] <= now.time() < hours[1])
        is_now = is_now and any(item.holding.is_held for item in items)
        slots.append(DaySlot(first.version.periods[period].name, starts, ends, items, is_now))
    return slots
