"""Which occurrences count towards hours, and for whom. Every figure of hours on real dates starts here."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from datetime import date
from enum import StrEnum
from functools import cache
from zoneinfo import ZoneInfo

from django.utils import timezone

from scheduling.services.bridge.timetable_index import Role, TimetableIndex
from scheduling.services.published.dated.holdings import Holding, OccurrenceStatus, people_at
from scheduling.services.published.dated.in_force import ALL_DATES, Dates
from scheduling.services.published.dated.occurrences import Occurrences, occurrences
from scheduling.services.published.dated.planned_dates import planned_dates
from scheduling.services.published.dated.published_term import PublishedTerm


class Share(StrEnum):
    """What an occurrence is to one teacher or group."""

    OWN = "own"
    CANCELLED = "cancelled"
    COVERED_BY_OTHERS = "covered_by_others"
    COVERED_FOR_OTHERS = "covered_for_others"
    EXTRA = "extra"

    @property
    def is_planned(self) -> bool:
        return self not in (Share.COVERED_FOR_OTHERS, Share.EXTRA)

    @property
    def is_taught(self) -> bool:
        return self not in (Share.CANCELLED, Share.COVERED_BY_OTHERS)


Shares = tuple[tuple[str, Share], ...]
"""By today's names."""


def counted(
    published: PublishedTerm, names: Mapping[str, str], between: Dates = ALL_DATES
) -> Iterator[Occurrences]:
    """Each lesson once: where it is held, or else where it was cancelled."""
    return (
        each
        for each in occurrences(published, names, between)
        if not each.holding.became and is_lesson(each.holding)
    )


def is_lesson(holding: Holding) -> bool:
    """A booking is one only if it has a group, and has not been set aside."""
    return bool(holding.meeting or (holding.is_held and holding.lesson.groups))


def counted_with_lost(
    published: PublishedTerm, role: str, name: str, between: Dates
) -> Iterator[Occurrences]:
    """As `counted`, with those that others teach instead, which may have moved here from any date."""
    yield from counted(published, {role: name}, between)
    for holding, _dates in occurrences(published, {role: name}, with_handed_over=True):
        held = holding.became if role == Role.TEACHER else None
        if held and between[0] <= held.on <= between[1] and (role, name) not in (held.holding.people or ()):
            yield Occurrences(held.holding, (held.on,))


def counted_alone(index: TimetableIndex) -> Iterator[Occurrences]:
    """As if the version were in force all term, and nothing were amended."""
    for meeting, dates in planned_dates(index, index.meetings):
        yield Occurrences(Holding.planned(index, meeting), dates)


def moment_of(published: PublishedTerm) -> tuple[date, int]:
    """Today, and how many of its periods are over. Without bells, none is until the day is."""
    now = timezone.localtime(timezone=ZoneInfo(published.index.timetable.time_zone))
    periods = published.succession.nearest(now.date()).timetable.periods
    return now.date(), sum(bool(each.ends and each.ends <= now.time()) for each in periods)


class Sharer:
    """Says whose hours an occurrence is, among the teachers or among the groups."""

    def __init__(self, published: PublishedTerm, role: str, only: str = "") -> None:
        """With `only`, it is asked about that one's occurrences alone, who may then be a subgroup too."""
        self._only = only
        self._names, self._latest, self._role = published.names, published.index, role
        self._as_planned: dict[tuple[object, ...], Shares] = {}
        self._wholes = cache(self._read_wholes)

    def shares(self, holding: Holding) -> Shares:
        if holding.status is not OccurrenceStatus.PLANNED:
            return self._shares(holding)
        # The same few people have nearly all of a term's hundreds of thousands of series.
        key = holding.version, *(holding.teachers if self._role == Role.TEACHER else holding.lesson.groups)
        if (found := self._as_planned.get(key)) is None:
            found = self._as_planned[key] = self._shares(holding)
        return found

    def _shares(self, holding: Holding) -> Shares:
        now = self._whose(holding)
        if not holding.is_held or not holding.meeting:
            return tuple((name, Share.EXTRA if holding.is_held else Share.CANCELLED) for name in now)
        usual = self._whose(holding.was.holding) if holding.was else now
        left = [name for name in usual if name not in now]
        joining = Share.COVERED_FOR_OTHERS if left else Share.EXTRA
        return (
            *((name, Share.OWN if name in usual else joining) for name in now),
            *((name, Share.COVERED_BY_OTHERS) for name in left),
        )

    def _whose(self, holding: Holding) -> list[str]:
        if self._only and self._role == Role.GROUP:
            return [self._only]
        names = {name for role, name in people_at(holding, self._names) if role == self._role}
        if self._role == Role.GROUP:
            usual = holding.was.holding if holding.was else holding
            latest, then = self._wholes(self._latest), self._wholes(usual.version)
            names = {whole for part in names for whole in latest.get(part) or then.get(part) or [part]}
        return sorted(names)

    def _read_wholes(self, index: TimetableIndex) -> Mapping[str, Collection[str]]:
        """For each smallest part, the groups that it counts for: those with a column on the faculty sheet."""
        found = defaultdict(list)
        for name, group in index.participants[Role.GROUP].items():
            for part in self._names.students(index, name) if group.on_sheet else ():
                found[part].append(self._names.now_in(index, Role.GROUP, name))
        return found
