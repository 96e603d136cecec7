"""Light, read-only copies of a timetable's rows. Weeks, days and periods count from 0."""

from collections.abc import Sequence
from typing import NamedTuple

from scheduling.core.load import kind_name


class Member(NamedTuple):
    """A `Participant`."""

    role: str
    name: str
    department: str
    related: Sequence[str]
    parts: Sequence[str]
    smallest_parts: Sequence[str]
    on_sheet: bool


class Course(NamedTuple):
    """A `Lesson`."""

    key: str
    subject: str
    kind: str
    length: int
    teachers: Sequence[str]
    groups: Sequence[str]

    def __str__(self) -> str:
        return self.subject or kind_name(self.kind) or f"#{self.key}"


class Held(NamedTuple):
    """A placed `Meeting`."""

    lesson: Course
    number: int
    week: int
    day: int
    period: int
    room: str
    real_rooms: Sequence[str]

    @property
    def identity(self) -> str:
        return f"{self.lesson.key}:{self.number}"

    @property
    def rooms(self) -> Sequence[str]:
        """Where to go: a virtual room stands for its real ones."""
        return self.real_rooms or ([self.room] if self.room else [])
