"""What makes it impossible to hold a lesson so, whatever the office confirms."""

from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduling.models import Absence
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.dated.away import Away
from scheduling.services.published.dated.clashes import clashes_of, named
from scheduling.services.published.dated.holdings import Holding, Occurrence
from scheduling.services.published.dated.names import Who
from scheduling.services.published.dated.occurrences import occurrences
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.published.openings.load_today import LoadToday, load_today


class Obstacle(NamedTuple):
    who: Who
    sentence: str
    other: Holding | None = None
    """The lesson that has the time, if that is the obstacle."""


class Diaries:
    """What each teacher, room and group holds. Each one's week is read once."""

    heeds_wishes = True
    """Without them the rules answer much sooner, but only `obstacles` and `warnings` tell the truth."""

    def __init__(self, published: PublishedTerm, load: LoadToday | None = None) -> None:
        self.published, self.load = published, load or load_today(published)
        self._weeks: dict[tuple[Who, date], dict[date, list[Holding]]] = {}
        self.suitable_rooms: dict[object, list[str]] = {}

    def held_by(self, who: Who, on: date) -> list[Holding]:
        """Two teachers or rooms that were merged after the publication are one."""
        role, name = who
        if merged := self.published.names.merged_with(role).get(name):
            return [holding for each in merged for holding in self._held_by((role, each), on)]
        return self._held_by(who, on)

    def _held_by(self, who: Who, on: date) -> list[Holding]:
        monday = on - timedelta(on.weekday())
        if (week := self._weeks.get((who, monday))) is None:
            week = self._weeks[who, monday] = {}
            for holding, dates in occurrences(self.published, dict([who]), (monday, monday + timedelta(6))):
                for each in dates if holding.is_held else ():
                    week.setdefault(each, []).append(holding)
        return week.get(on, [])

    def rooms_not_to_try(self, on: date, periods: range) -> set[str]:
        """Those that are surely taken, found without reading a thousand diaries."""
        version, names = self.published.succession.on(on), self.published.names
        if not (version and version.dates and (day := version.dates.taught_on(on))):
            return set()
        index = version.index
        cells = (index.rooms_taken.get((day.week, day.day, period), {}) for period in periods)
        taken = {name for cell in cells for name, weeks in cell.items() if weeks >> day.term_week & 1}
        if index is not self.published.index:
            taken = {names.now_in(index, Role.ROOM, name) for name in taken}
        struck = (each for each in self.published.alterations.on(on).holdings if not each.is_held)
        return taken - rooms_of(each for each in struck if not set(each.periods).isdisjoint(periods))

    @cached_property
    def away(self) -> Away:
        return Away(self.published)

    def absences_in_the_way(self, now: Occurrence, then: Occurrence) -> list[Absence]:
        is_stored = now.holding.meeting or now.holding.alterations[0].pk
        return self.away.newly_hitting(now if is_stored else None, then)


def rooms_of(altered: Iterable[Holding]) -> set[str]:
    return {name for each in altered for role, name in each.people or () if role == Role.ROOM}


def obstacles_to(diaries: Diaries, now: Occurrence, occurrence: Occurrence) -> Iterator[Obstacle]:
    """Every kind of obstacle is listed here. The holding's `people` are those whose time it would take."""
    for absence in diaries.absences_in_the_way(now, occurrence):
        yield Obstacle(diaries.away.who(absence), diaries.away.sentence(absence, occurrence.on))
    for who, _occurrence, other in clashes_of(diaries.published, occurrence, diaries.held_by):
        busy = _("%(who)s: busy with %(lessons)s.") % {"who": who[1], "lessons": named(other)}
        yield Obstacle(who, busy, other)
