"""A problem as its rules read it. `Problem` adds the rules, so that they need not import it."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import TypeVar

from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element, Group, Person, Role, Room, Teacher
from scheduling.core.timetable import Meeting

Kind = TypeVar("Kind")


@dataclass(frozen=True)
class BaseProblem(ABC):
    grid: Grid
    elements: tuple[Element, ...] = ()
    teachers: tuple[Teacher, ...] = ()
    groups: tuple[Group, ...] = ()
    rooms: tuple[Room, ...] = ()
    _: KW_ONLY
    pins: tuple[Meeting, ...] = ()
    """Meetings that must stay in their cell, and in their room if they name one."""
    inactive_elements: tuple[Element, ...] = ()
    """Kept with the load, but not timetabled."""
    name: str = ""

    @abstractmethod
    def rules_of(self, kind: type[Kind]) -> list[Kind]:
        """The rules in force that are of this class."""

    @property
    @abstractmethod
    def break_cells(self) -> frozenset[Cell]:
        """The cells of the breaks that are musts for everyone."""

    @property
    @abstractmethod
    def closed_cells(self) -> Mapping[Person, frozenset[Cell]]:
        """For each person, the breaks and the cells that a must closes to them. These are never windows."""

    @cached_property
    def element(self) -> Mapping[str, Element]:
        return {element.id: element for element in self.elements}

    @cached_property
    def teacher(self) -> Mapping[str, Teacher]:
        return {teacher.name: teacher for teacher in self.teachers}

    @cached_property
    def group(self) -> Mapping[str, Group]:
        return {group.name: group for group in self.groups}

    @cached_property
    def room(self) -> Mapping[str, Room]:
        return {room.name: room for room in self.rooms}

    @cached_property
    def smallest_parts(self) -> Mapping[str, tuple[str, ...]]:
        """For each group, the parts of it that have none themselves. An unsplit group is its own."""
        found: dict[str, tuple[str, ...]] = {}

        def descend(name: str) -> tuple[str, ...]:
            if name not in found:
                below = (leaf for part in self.group[name].parts for leaf in descend(part))
                found[name] = tuple(dict.fromkeys(below)) or (name,)
            return found[name]

        return {name: descend(name) for name in self.group}

    @cached_property
    def people_of(self) -> Mapping[str, tuple[Person, ...]]:
        """For each element's id, who is busy while it is held. Elements clash when they share one."""
        teachers = {name: Person(Role.TEACHER, name) for name in self.teacher}
        parts = {
            group: [Person(Role.GROUP, name) for name in names]
            for group, names in self.smallest_parts.items()
        }
        return {
            element.id: (
                *(teachers[name] for name in element.teachers),
                *dict.fromkeys(part for group in element.groups for part in parts[group]),
            )
            for element in self.elements
        }

    @cached_property
    def elements_of(self) -> Mapping[Person, tuple[Element, ...]]:
        """For each person who has lessons, their elements."""
        found = defaultdict(list)
        for element in self.elements:
            for person in self.people_of[element.id]:
                found[person].append(element)
        return {person: tuple(elements) for person, elements in found.items()}

    @cached_property
    def has_general_rooms(self) -> bool:
        return any(room.general for room in self.rooms)

    def size_of(self, element: Element) -> int:
        if element.size is not None:
            return element.size
        return sum(self.group[name].size for name in element.groups)

    def weeks_of(self, element: Element) -> tuple[int, ...]:
        return element.weeks or tuple(range(self.grid.weeks))

    def weekly_count(self, element: Element) -> int:
        """How many of its lessons keep one day and period through all of its weeks."""
        weeks = len(self.weeks_of(element))
        return element.count // weeks if self.grid.weekly_lessons_keep_cell and weeks > 1 else 0
