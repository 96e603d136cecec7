"""All that is not as the timetable has it on a day and the next, for a notice board."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta
from typing import NamedTuple
from zoneinfo import ZoneInfo

from django.utils import timezone

from scheduling.models.base import natural_key
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.addresses import Address
from scheduling.services.published.dated.holdings import Holding
from scheduling.services.published.dated.news import news_of
from scheduling.services.published.dated.occurrences import altered_on
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.published.labels import clock_times


class Hall(NamedTuple):
    """Whose changes are wanted. What is empty does not narrow them."""

    department: str = ""
    building: str = ""


class ChangeLine(NamedTuple):
    holding: Holding
    starts: str
    ends: str | None
    news: str
    is_over: bool


class ChangedDay(NamedTuple):
    on: date
    lines: list[ChangeLine]
    is_today: bool
    is_tomorrow: bool
    is_taught: bool
    follows: date | None
    begins_version: bool

    @property
    def is_over(self) -> bool:
        return bool(self.lines) and all(line.is_over for line in self.lines)


def changed_days(published: PublishedTerm, asked: date | None, hall: Hall) -> list[ChangedDay]:
    """The day asked for, or today, and the next on which anything is held."""
    now = timezone.now().astimezone(ZoneInfo(published.index.timetable.time_zone))
    first = asked or now.date()
    return [_day(published, on, hall, now) for on in (first, _next_day(published, first)) if on]


def halls_of(published: PublishedTerm, *roles: str) -> list[str]:
    """The departments of groups or teachers, or the buildings of rooms, that are in force or waiting."""
    versions = published.succession.since(published.today)
    everyone = (version.index.participants[role] for version in versions for role in roles)
    found = {each.department for by_name in everyone for each in by_name.values()}
    return sorted(found - {""}, key=natural_key)


def _next_day(published: PublishedTerm, after: date) -> date | None:
    succession = published.succession
    on = max(after, succession.starts_on - timedelta(1))
    while on < succession.ends_on:
        on += timedelta(1)
        if _is_taught(published, on) or published.alterations.on(on).holdings:
            return on
    return None


def _is_taught(published: PublishedTerm, on: date) -> bool:
    version = published.succession.on(on)
    return bool(version and version.dates and version.dates.taught_on(on))


def _day(published: PublishedTerm, on: date, hall: Hall, now: datetime) -> ChangedDay:
    version, is_today, lines = published.succession.nearest(on), on == now.date(), []
    for holding in sorted(altered_on(published, on), key=_order):
        if _concerns(published, holding, hall):
            starts, ends = clock_times(hours := holding.hours)
            is_over = bool(is_today and hours and hours[1] <= now.time())
            starts = starts or holding.version.periods[holding.period].name
            lines.append(ChangeLine(holding, starts, ends, news_of(holding), is_over))
    return ChangedDay(
        on,
        lines,
        is_today,
        is_tomorrow=on == now.date() + timedelta(1),
        is_taught=_is_taught(published, on),
        follows=version.dates.make_up_days.get(on) if version.dates else None,
        begins_version=on == version.first > published.succession.starts_on,
    )


def _order(holding: Holding) -> tuple[int, str, bool]:
    return holding.period, natural_key(", ".join(holding.lesson.groups)), holding.is_held


def _concerns(published: PublishedTerm, holding: Holding, hall: Hall) -> bool:
    """Those who would come to the old room, or look for the old teacher, must be told too."""
    both = [holding, *(each.holding for each in (holding.was, holding.became) if each)]

    def has(wanted: str, *roles: str) -> bool:
        return not wanted or any(wanted in _homes(published, each, role) for each in both for role in roles)

    return has(hall.department, Role.GROUP, Role.TEACHER) and has(hall.building, Role.ROOM)


def _homes(published: PublishedTerm, holding: Holding, role: str) -> Iterator[str]:
    for name in holding.names[role]:
        if found := holding.version.participants[role].get(name) or published.find(Address(role, name)):
            yield found.department
