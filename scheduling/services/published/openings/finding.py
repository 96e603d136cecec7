"""The times, rooms and teachers that one occurrence could have instead."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from functools import cached_property
from itertools import islice

from scheduling.core.adjusting.destinations import ROOMS_TRIED
from scheduling.core.adjusting.pieces import Piece
from scheduling.core.adjusting.suitable_rooms import suitable_rooms
from scheduling.core.grid import Cell
from scheduling.core.load import Room
from scheduling.core.timetable import Meeting
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.altering.absent import as_it_was
from scheduling.services.published.altering.amending import Amending
from scheduling.services.published.dated.alterations import Alteration
from scheduling.services.published.dated.clashes import outcome_of
from scheduling.services.published.dated.holdings import Occurrence, OccurrenceStatus, people_at
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.published.openings.held_week import WeekJudge
from scheduling.services.published.openings.obstacles import Diaries
from scheduling.services.published.openings.opening import Opening, why_no_lessons
from scheduling.services.published.openings.small_problems import element_of, small_problem


class Openings:
    """For an occurrence as it is now, or for a booking that is thought of: `alterations.booked(row)`.

    Names are the published ones, as `Amending` takes them. The lists are lazy, so take only what is needed.
    Several occurrences of one `published` may share their `diaries`.
    """

    def __init__(
        self,
        published: PublishedTerm,
        occurrence: Occurrence,
        diaries: Diaries | None = None,
        *,
        any_room: bool = False,
    ) -> None:
        """With `any_room`, rooms that do not suit the lesson are offered after those that do."""
        self._published, self.now, self._any_room = published, occurrence, any_room
        self._diaries = diaries or Diaries(published)
        self._load = self._diaries.load
        self._judge = WeekJudge(self._diaries, self._load, occurrence)
        self._people = people_at(occurrence.holding, published.names)

    def at(
        self, on: date | None = None, period: int | None = None, room: str = "", teachers: Sequence[str] = ()
    ) -> Opening:
        """Whatever is not given stays as it is. The period must fit in the day."""
        now, people = self.now, self._people
        on, holding = on or now.on, now.holding
        for role, names in ((Role.ROOM.value, [room] if room else ()), (Role.TEACHER.value, teachers)):
            if names:
                people = frozenset(who for who in people if who[0] != role) | {(role, name) for name in names}
        holding = holding._replace(
            version=self._published.succession.nearest(on).index,
            period=holding.period if period is None else period,
            room=room or holding.room,
            real_rooms=() if room else holding.real_rooms,
            teachers=teachers or holding.teachers,
            people=people,
        )
        if holding.meeting:
            holding = holding._replace(status=OccurrenceStatus.CHANGED, was=holding.was or now, became=None)
        return Opening(self._diaries, self._judge, now, Occurrence(on, holding))

    def like(self, occurrence: Occurrence) -> Opening:
        """What other `Openings` of the same occurrence have found, judged by these diaries."""
        return Opening(self._diaries, self._judge, self.now, occurrence)

    def cancelled(self) -> Opening:
        holding = self.now.holding._replace(status=OccurrenceStatus.CANCELLED)
        return Opening(self._diaries, self._judge, self.now, Occurrence(self.now.on, holding))

    def times(self, dates: Iterable[date]) -> Iterator[Opening]:
        """Each period but its own, on those dates that the term has. Days without lessons come last."""
        succession, now = self._published.succession, self.now
        within = (on for on in dates if succession.starts_on <= on <= succession.ends_on)
        for on in sorted(within, key=lambda on: bool(why_no_lessons(self._published, on))):
            for period in range(succession.nearest(on).index.grid.periods - now.holding.lesson.length + 1):
                if (on, period) != (now.on, now.holding.period) or not now.holding.is_held:
                    yield self.time(on, period)

    def time(self, on: date, period: int, teachers: Sequence[str] = ()) -> Opening:
        """In its own room if that will do, or else in the best that is free."""
        own = self.at(on, period, teachers=teachers)
        if any(each.who[0] != Role.ROOM for each in own.obstacles):
            return own
        if own.is_free and not own.blames_room:
            return own
        tried = [own] * own.is_free
        for each in islice(self.free_rooms(on, period, teachers), ROOMS_TRIED):
            if not each.blames_room:
                return each
            tried.append(each)
        return tried[0] if tried else own

    def rooms(self, search: str = "") -> Iterator[Opening]:
        """The other rooms that suit it, free or not, best first. A search finds unsuitable ones too."""
        wanted = search.casefold()
        for name, published in self._other_rooms(any_room=self._any_room or bool(wanted)):
            if wanted in f"{name}\n{published}".casefold():
                yield self.at(room=published)

    def free_rooms(
        self, on: date | None = None, period: int | None = None, teachers: Sequence[str] = ()
    ) -> Iterator[Opening]:
        """Best first, and much sooner than by looking through `rooms`."""
        there = self.at(on, period)
        taken = self._diaries.rooms_not_to_try(there.on, there.holding.periods)
        for _name, published in self._other_rooms(any_room=self._any_room):
            if published not in taken and (opening := self.at(on, period, published, teachers)).is_free:
                yield opening

    def _other_rooms(self, *, any_room: bool) -> Iterator[tuple[str, str]]:
        """Each real one's name in the load, and its published name."""
        load, own = self._load, {name for role, name in self._people if role == Role.ROOM}
        for name in dict.fromkeys([*self._suitable_rooms, *(self._all_rooms if any_room else ())]):
            published = load.published_name(Role.ROOM, name)
            if published not in own and not load.problem.room[name].sets:
                yield name, published

    @cached_property
    def _suitable_rooms(self) -> list[str]:
        load, holding = self._load, self.now.holding
        element = element_of(load, holding)
        own = [load.name_in_load(role, name) for role, name in sorted(self._people) if role == Role.ROOM]
        known, key = self._diaries.suitable_rooms, (element, *own)
        if key not in known:
            problem = small_problem(
                load, [element], [*load.problem.room, *own], load.rules_near([element], ())
            )
            piece = Piece(element.id, tuple(Meeting(element.id, Cell(0, 0, 0), name) for name in own[:1]))
            known[key] = [name for name in suitable_rooms(problem, piece) if name in load.problem.room]
        return known[key]

    @cached_property
    def _all_rooms(self) -> list[str]:
        """The likest its own first: by enough seats, kind, building and spare seats."""
        load, element = self._load, element_of(self._load, self.now.holding)
        size = small_problem(load, [element], (), ()).size_of(element)
        names = (load.name_in_load(role, name) for role, name in sorted(self._people) if role == Role.ROOM)
        own = load.problem.room.get(next(names, "")) or Room("", kind=element.room_kind)

        def unlikeness(room: Room) -> tuple[int, bool, bool, int]:
            spare = 0 if room.seats is None else room.seats - size
            return max(0, -spare), room.kind != own.kind, room.building != own.building, spare

        return [room.name for room in sorted(load.problem.rooms, key=unlikeness)]

    def teachers(self, instead_of: str = "", search: str = "") -> Iterator[Opening]:
        """Other teachers, free or not: those of its subject, those of its teachers' departments, the rest.

        With `instead_of`, its other teachers stay. The new one is the holding's last.
        """
        own = [name for role, name in sorted(self._people) if role == Role.TEACHER]
        staying = [name for name in own if instead_of and name != instead_of]
        for name in self._likeliest_teachers:
            published = self._load.published_name(Role.TEACHER, name)
            if published not in own and search.casefold() in f"{name}\n{published}".casefold():
                yield self.at(teachers=[*staying, published])

    @cached_property
    def _likeliest_teachers(self) -> list[str]:
        known, element = self._load.problem.teacher, element_of(self._load, self.now.holding)
        departments = {
            element.department,
            *(known[name].department for name in element.teachers if name in known),
        } - {""}
        able = self._load.teachers_of.get(element.subject, ())
        return sorted(known, key=lambda name: (name not in able, known[name].department not in departments))


def openings_taken(before: PublishedTerm, rows: Sequence[Alteration]) -> Iterator[Opening]:
    """What each new row comes to. Each is judged with the others made, as a swap or a whole day must be."""
    after, diaries = before.supposing(rows), Diaries(before)
    weeks = [{on.isocalendar()[:2] for on in after.alterations.dates_touched_by(row)} for row in rows]
    for row, own in zip(rows, weeks, strict=True):
        near = [each for each, theirs in zip(rows, weeks, strict=True) if each is not row and own & theirs]
        others = before.supposing(near) if near else before
        now, then = as_it_was(others, row), outcome_of(after, row)
        if now and then:
            yield Openings(others, now, None if near else diaries).like(then)


def amending_to(opening: Opening, reason: str = "") -> Amending:
    """What to ask of `amend`, so that the lesson is held so."""
    (was_on, was), (on, holding) = opening.now, opening.occurrence
    if not holding.is_held:
        return Amending(was.identity, opening.now.planned_on, cancel=True, reason=reason)
    moves = (on, holding.period) != (was_on, was.period) or not was.is_held
    return Amending(
        was.identity,
        opening.now.planned_on,
        to_date=on if moves else None,
        to_period=holding.period if moves else None,
        room=holding.room if holding.room != was.room else "",
        teachers=holding.teachers if holding.teachers != was.teachers else (),
        reason=reason,
    )
