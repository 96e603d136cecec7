"""A term's amendments and bookings, and what they make of each date."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from datetime import date
from functools import cached_property
from typing import NamedTuple, Self

from scheduling.models import Amendment, Booking, Lesson
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.dated.holdings import Holding, Occurrence, OccurrenceStatus, people_at
from scheduling.services.published.dated.names import NamesToday, Who
from scheduling.services.published.dated.planned_dates import planned_dates
from scheduling.services.published.dated.succession import Succession

Alteration = Amendment | Booking


class Amended(NamedTuple):
    """Which occurrence an amendment changes."""

    key: str
    number: int
    on: date

    @classmethod
    def by(cls, amendment: Amendment) -> Self:
        return cls(amendment.key, amendment.number, amendment.held_on)


class AlteredDay:
    """The occurrences of a date that are not simply as the timetable has them."""

    def __init__(self, holdings: list[Holding]) -> None:
        self.holdings = holdings
        self.of: dict[Who, list[Holding]] = defaultdict(list)
        for holding in holdings:
            for who in holding.people or ():
                self.of[who].append(holding)


class Alterations:
    """Immutable. A date is worked out when it is first asked for, so it needs no version but its own."""

    def __init__(self, succession: Succession, names: NamesToday, rows: Mapping[object, Alteration]) -> None:
        self._succession, self._names, self.rows = succession, names, rows
        self._days: dict[date, AlteredDay] = {}
        self.stacks: dict[Amended, list[Amendment]] = defaultdict(list)
        self._amended_on: dict[date, dict[Amended, None]] = defaultdict(dict)
        self._booked_on: dict[date, list[Booking]] = defaultdict(list)
        for row in rows.values():
            if isinstance(row, Booking):
                self._booked_on[row.held_on].append(row)
            elif not row.is_set_aside:
                self.stacks[amended := Amended(row.key, row.number, row.held_on)].append(row)
                self._amended_on[row.held_on][amended] = None
                self._amended_on[row.to_date or row.held_on][amended] = None

    def changed(self, written: Iterable[Alteration] = (), gone: Collection[object] = ()) -> Self:
        """With more rows, stored or only thought of, and without those whose `row_key` is given."""
        new = {row_key(row): row for row in written}
        rows = {key: row for key, row in self.rows.items() if key in new or key not in gone} | new
        if any(key not in self.rows and row.pk for key, row in new.items()):  # Undo brings an old id back.
            rows = dict(sorted(rows.items(), key=lambda each: (each[1].pk is None, each[1].pk or 0)))
        after = type(self)(self._succession, self._names, rows)
        touched = [*new.values(), *(self.rows[key] for key in (*new, *gone) if key in self.rows)]
        stale = {on for row in touched for each in (self, after) for on in each.dates_touched_by(row)}
        after._days = {on: day for on, day in self._days.copy().items() if on not in stale}
        return after

    def dates_touched_by(self, row: Alteration) -> set[date]:
        stack = [row, *self.stacks.get(Amended.by(row), ())] if isinstance(row, Amendment) else []
        return {row.held_on, *(each.to_date for each in stack if each.to_date)}

    @cached_property
    def dates(self) -> list[date]:
        return sorted({*self._amended_on, *self._booked_on})

    @cached_property
    def amended_dates(self) -> Mapping[tuple[str, int], Collection[date]]:
        """For a lesson's key and a meeting's number."""
        found = defaultdict(set)
        for key, number, on in self.stacks:
            found[key, number].add(on)
        return found

    def on(self, day: date) -> AlteredDay:
        if day not in self._days:
            amended = (each for which in self._amended_on.get(day, ()) for each in self.outcome(which))
            booked = filter(None, map(self.booked, self._booked_on.get(day, ())))
            self._days[day] = AlteredDay([each.holding for each in (*amended, *booked) if each.on == day])
        return self._days[day]

    def planned(self, which: Amended) -> Occurrence | None:
        """None if the version in force has no such lesson on that date."""
        version = self._succession.on(which.on)
        if not version or not (meeting := version.index.numbered(which.key, which.number)):
            return None
        if not next(planned_dates(version.index, [meeting], (which.on, which.on))).dates:
            return None
        holding = Holding.planned(version.index, meeting)
        return Occurrence(which.on, holding._replace(people=people_at(holding, self._names)))

    def outcome(self, which: Amended) -> Iterator[Occurrence]:
        """The occurrence as the timetable has it, now cancelled; and then as it is held, if it is."""
        if not (planned := self.planned(which)):
            return
        if not (stack := self.stacks.get(which)):
            yield planned
            return
        held = None if stack[-1].cancels else self._held(planned, stack)
        struck = planned.holding._replace(status=OccurrenceStatus.CANCELLED, alterations=stack, became=held)
        yield from filter(None, (Occurrence(which.on, struck), held))

    def _held(self, planned: Occurrence, stack: list[Amendment]) -> Occurrence | None:
        usual, people = planned.holding, set(planned.holding.people or ())
        on, period_id = planned.on, usual.version.period_ids[usual.period]
        named: dict[str, list[str]] = {}
        for each in stack:
            on, period_id = each.to_date or on, each.to_period or period_id
            for role, pairs in ((Role.TEACHER.value, each.teachers), (Role.ROOM.value, each.rooms)):
                if pairs:
                    named[role] = self._names.of_pairs(role, pairs)
        version = self._succession.on(on)
        if not version or (period := version.index.period_of(period_id, usual.lesson.length)) is None:
            return None
        for role, names in named.items():
            people = {who for who in people if who[0] != role} | {(role, name) for name in names}
        held = usual._replace(version=version.index, period=period, people=frozenset(people))
        if rooms := named.get(Role.ROOM):
            held = held._replace(room=rooms[0], real_rooms=rooms if len(rooms) > 1 else ())
        held = held._replace(teachers=named.get(Role.TEACHER, usual.teachers))
        return Occurrence(on, held._replace(status=OccurrenceStatus.CHANGED, alterations=stack, was=planned))

    def booked(self, booking: Booking) -> Occurrence | None:
        """None if the version in force has no such periods."""
        version = self._succession.on(booking.held_on)
        if not version or (period := version.index.period_of(booking.first_period, booking.length)) is None:
            return None
        groups, teachers, rooms = (
            self._names.of_pairs(role, getattr(booking, f"{role}s")) for role in Role.values
        )
        lesson = Lesson(subject=booking.subject, length=booking.length, teachers=teachers, groups=groups)
        where = (rooms[0] if rooms else "", rooms if len(rooms) > 1 else ())
        status = OccurrenceStatus.CANCELLED if booking.is_set_aside else OccurrenceStatus.EXTRA
        holding = Holding(
            self._succession.latest.index, lesson, None, period, *where, teachers, status, [booking]
        )
        people = people_at(holding, self._names)
        return Occurrence(booking.held_on, holding._replace(version=version.index, people=people))


def row_key(row: Alteration) -> object:
    """A row that is only thought of has no id."""
    return (type(row), row.pk) if row.pk else id(row)
