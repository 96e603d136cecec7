"""A lesson as it is really held: what an occurrence is, apart from its date."""

from collections.abc import Sequence
from datetime import date, time
from enum import StrEnum
from typing import NamedTuple, Self

from scheduling.models import Amendment, Booking, Lesson, Meeting
from scheduling.services.bridge.timetable_index import Role, TimetableIndex
from scheduling.services.published.dated.names import NamesToday, Who
from scheduling.services.published.dated.reasons import reason_as_read, says_made_up

BOOKING_PREFIX = "booking-"


class OccurrenceStatus(StrEnum):
    PLANNED = "planned"
    CHANGED = "changed"
    EXTRA = "extra"
    CANCELLED = "cancelled"


class Holding(NamedTuple):
    version: TimetableIndex
    """The one that is in force on its date, which gives its periods their bells."""
    lesson: Lesson
    """For a booking, one that is not stored."""
    meeting: Meeting | None
    """Where the timetable has it. A booking has none."""
    period: int
    room: str
    real_rooms: Sequence[str]
    teachers: Sequence[str]
    status: OccurrenceStatus = OccurrenceStatus.PLANNED
    alterations: Sequence[Amendment | Booking] = ()
    """What made it so, the oldest first."""
    was: "Occurrence | None" = None
    """For one that is changed, what the timetable has."""
    became: "Occurrence | None" = None
    """For one that is cancelled only because it is held otherwise, how it is held."""
    people: frozenset[Who] | None = None
    """Set where an alteration has worked it out: see `people_at`."""

    @classmethod
    def planned(cls, index: TimetableIndex, meeting: Meeting) -> Self:
        lesson = meeting.lesson
        return cls(
            index, lesson, meeting, meeting.period or 0, meeting.room, meeting.real_rooms, lesson.teachers
        )

    @property
    def identity(self) -> str:
        """The same in every version."""
        return self.meeting.identity if self.meeting else f"{BOOKING_PREFIX}{self.alterations[0].pk}"

    @property
    def rooms(self) -> Sequence[str]:
        """Where to go: a virtual room stands for its real ones."""
        return self.real_rooms or ([self.room] if self.room else [])

    @property
    def names(self) -> dict[str, Sequence[str]]:
        """By role."""
        return {"teacher": self.teachers, "group": self.lesson.groups, "room": self.rooms}

    @property
    def periods(self) -> range:
        return range(self.period, self.period + self.lesson.length)

    @property
    def hours(self) -> tuple[time, time] | None:
        return self.version.hours_from(self.period, self.lesson.length)

    @property
    def is_held(self) -> bool:
        return self.status is not OccurrenceStatus.CANCELLED

    @property
    def amendments(self) -> list[Amendment]:
        return [each for each in self.alterations if isinstance(each, Amendment)]

    @property
    def reason(self) -> str:
        """The latest that was given. Where a lesson that is made up was to be, it is why it was cancelled."""
        given = (each.reason for each in reversed(self.alterations) if each.reason)
        return next((reason_as_read(each) for each in given if self.is_held or not says_made_up(each)), "")


class Occurrence(NamedTuple):
    """One lesson on one date."""

    on: date
    holding: Holding

    @property
    def planned_on(self) -> date:
        """The date by which an amendment knows it."""
        return self.holding.was.on if self.holding.was else self.on

    @property
    def identity(self) -> tuple[str, date | None]:
        """The same however it is amended."""
        return self.holding.identity, self.planned_on if self.holding.meeting else None

    @property
    def is_moved(self) -> bool:
        was = self.holding.was
        return bool(was and (was.on, was.holding.period) != (self.on, self.holding.period))


def people_at(holding: Holding, names: NamesToday) -> frozenset[Who]:
    """Whose time it takes, by today's names: its teachers, its real rooms and its groups' smallest parts."""
    if holding.people is not None:
        return holding.people
    index = holding.version
    return frozenset(
        [
            *((Role.TEACHER.value, names.now_in(index, Role.TEACHER, name)) for name in holding.teachers),
            *((Role.ROOM.value, names.now_in(index, Role.ROOM, name)) for name in holding.rooms),
            *(
                (Role.GROUP.value, part)
                for name in holding.lesson.groups
                for part in names.students(index, name)
            ),
        ]
    )


def subgroups_at(holding: Holding, group: str, names: NamesToday) -> list[str]:
    """Who of a group attends, if not all of it does."""
    named = holding.lesson.groups
    if group in named:
        return []
    students = set(names.students_now(group))
    attending = {name: students.intersection(names.students(holding.version, name)) for name in named}
    return [] if students <= set().union(*attending.values()) else [name for name in named if attending[name]]
