"""Who teaches what to whom, and where it can be held. Everything refers to the rest by name."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from scheduling.core.labels import label_of


class Role(StrEnum):
    TEACHER = "teacher"
    GROUP = "group"


class Person(NamedTuple):
    """A teacher, or one of the smallest parts of a group: someone who has one lesson at a time."""

    role: Role
    name: str


@dataclass(frozen=True)
class Teacher:
    name: str
    department: str = ""
    limit: int | None = None
    """The most periods in a cycle that may be given to them when the load is shared."""
    subjects: tuple[str, ...] = ()
    email: str = ""
    """For the office alone: no version and no FET file has it."""


@dataclass(frozen=True)
class Group:
    """A year, group or subgroup.

    Groups overlap by sharing parts. A group that is split in two ways lists the parts of both
    splits, and those share the crossed parts below them.
    """

    name: str
    size: int = 0
    department: str = ""
    parts: tuple[str, ...] = ()
    term_weeks: tuple[int, ...] = ()
    """The weeks of the term, counted from 1, in which it and its parts have lessons. Empty means all."""


@dataclass(frozen=True)
class Room:
    name: str
    building: str = ""
    seats: int | None = None
    kind: str = ""
    general: bool = True
    """Whether it is offered to lessons that do not ask for it. If any room is, every lesson gets one."""
    sets: tuple[tuple[str, ...], ...] = ()
    """A room with sets is virtual: a lesson in it takes one real room from each set, all at once."""


@dataclass(frozen=True)
class Element:
    """A lesson that is held `count` times in the cycle: that many of the paper's elements."""

    id: str
    teachers: tuple[str, ...] = ()
    groups: tuple[str, ...] = ()
    subject: str = ""
    kind: str = ""
    tags: tuple[str, ...] = ()
    count: int = 1
    length: int = 1
    weeks: tuple[int, ...] = ()
    """The weeks of the cycle that it may use, counted from 0. Empty means any."""
    rooms: tuple[str, ...] = ()
    """It must be held in one of these, if any are given."""
    room_kind: str = ""
    """It must be held in a room of this kind, unless `rooms` are given."""
    size: int | None = None
    """The number of students, where it is not the sum of the groups' sizes."""
    department: str = ""
    series: str = ""
    """Shared by the elements into which one course is split, as FET's subactivities are."""
    term_weeks: tuple[int, ...] = ()
    """The weeks of the term in which it is held, counted from 1. Empty means all."""
    planned: int | None = None
    """How many times the plan wants it held in the whole term."""
    link: str = ""
    note: str = ""
    may_shift_within: tuple[int, ...] = ()
    """The term weeks inside which `choose_weeks` may move its own earlier or later, if any."""

    @property
    def periods(self) -> int:
        return self.count * self.length

    @property
    def label(self) -> str:
        return label_of(self.id, self.subject, self.kind).in_sentence(self.teachers, self.groups)


def virtual_rooms_of(rooms: Iterable[Room]) -> defaultdict[str, list[str]]:
    """For each real room, the virtual rooms that may take it."""
    found = defaultdict(list)
    for room in rooms:
        for name in {name for choices in room.sets for name in choices}:
            found[name].append(room.name)
    return found


def subgroup_name(group: str, subgroup: str) -> str:
    """The name of the part that a load table gives as a group and a subgroup."""
    return f"{group}/{subgroup}"
