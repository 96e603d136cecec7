"""The rooms that nothing takes or closes at some time."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from scheduling.core.grid import Cell
from scheduling.core.load import Room
from scheduling.core.rules.scope import Scope, Target
from scheduling.core.rules.where import RoomClosed
from scheduling.models import Booking, Lesson
from scheduling.models.base import natural_key
from scheduling.services.bridge.renumbering import Renumbering
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.altering.frame import open_period
from scheduling.services.published.dated.holdings import Holding, Occurrence, OccurrenceStatus, people_at
from scheduling.services.published.dated.names import Who
from scheduling.services.published.dated.occurrences import occurrences
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.published.openings.load_today import LoadToday, load_today
from scheduling.services.published.openings.obstacles import Diaries, obstacles_to

_THOUGHT_OF = Booking()


@dataclass(frozen=True)
class RoomSearch:
    dates: Sequence[date]
    period: int
    """Counted from 0."""
    length: int = 1
    seats: int = 0
    kind: str = ""
    building: str = ""

    def suits(self, room: Room) -> bool:
        """As in a build, a room whose seats nobody has counted seats anyone."""
        words = ((self.kind, room.kind), (self.building, room.building))
        is_alike = all(wanted.casefold() in ("", own.casefold()) for wanted, own in words)
        return is_alike and (room.seats is None or room.seats >= self.seats)


class FreeRoom(NamedTuple):
    name: str
    """As readers know it, and as a booking takes it."""
    room: Room
    taken_on: list[date]


class _RoomDiaries(Diaries):
    """Only the periods that are asked for. One reading of a day is quicker than one for each room."""

    def __init__(self, published: PublishedTerm, search: RoomSearch) -> None:
        super().__init__(published)
        self._rooms: dict[tuple[str, date], list[Holding]] = defaultdict(list)
        first, end = search.period, search.period + search.length
        for on in search.dates:
            for holding, _dates in occurrences(published, {}, (on, on)):
                if holding.is_held and first - holding.lesson.length < holding.period < end:
                    for role, name in people_at(holding, published.names):
                        if role == Role.ROOM:
                            self._rooms[name, on].append(holding)

    def _held_by(self, who: Who, on: date) -> list[Holding]:
        return self._rooms.get((who[1], on), [])


def real_rooms(published: PublishedTerm) -> list[Room]:
    """Today's, since one that has left the load can no longer be had."""
    return [room for room in load_today(published).problem.rooms if not room.sets]


def free_rooms(published: PublishedTerm, search: RoomSearch) -> list[FreeRoom]:
    """Those free on any of the dates: the freest first, and then the smallest."""
    for on in search.dates:
        open_period(published, on, search.period, search.length)
    load, diaries, lesson = (
        load_today(published),
        _RoomDiaries(published, search),
        Lesson(length=search.length),
    )
    closed = {on: set(_closed_by_rules(published, load, search, on)) for on in search.dates}

    def is_taken(room: Room, name: str, on: date) -> bool:
        event = _event(published, lesson, search.period, name, on)
        return room.name in closed[on] or any(obstacles_to(diaries, event, event))

    found = []
    for room in filter(search.suits, real_rooms(published)):
        name = load.published_name(Role.ROOM, room.name)
        taken_on = [on for on in search.dates if is_taken(room, name, on)]
        if len(taken_on) < len(search.dates):
            found.append(FreeRoom(name, room, taken_on))
    return sorted(found, key=_rank)


def _rank(free: FreeRoom) -> tuple[int, bool, int, str]:
    return len(free.taken_on), free.room.seats is None, free.room.seats or 0, natural_key(free.name)


def _event(published: PublishedTerm, lesson: Lesson, period: int, room: str, on: date) -> Occurrence:
    version, people = published.succession.nearest(on).index, frozenset([(Role.ROOM.value, room)])
    holding = Holding(version, lesson, None, period, room, (), ())
    return Occurrence(
        on, holding._replace(status=OccurrenceStatus.EXTRA, alterations=[_THOUGHT_OF], people=people)
    )


def _closed_by_rules(
    published: PublishedTerm, load: LoadToday, search: RoomSearch, on: date
) -> Iterator[str]:
    """By the load's names: the rooms that a must closes to every lesson then."""
    version = published.succession.nearest(on)
    if not version.dates or not (day := version.dates.taught_on(on) or version.dates.usual_day(on)):
        return
    today = Renumbering.between(version.timetable, load.term)
    cells = {today.cell(Cell(day.week, day.day, search.period + each)) for each in range(search.length)}
    for rule in load.problem.rules_of(RoomClosed):
        is_for_all = rule.scope == Scope(Target.ROOMS, rooms=rule.scope.rooms)
        if rule.must and is_for_all and not cells.isdisjoint(rule.cells):
            yield from (room.name for room in rule.scope.covered_rooms(load.problem))
