"""Everything that a solve is asked: the grid, the load, the rules and the pins."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from scheduling.core.grid import Grid
from scheduling.core.load import Element, Group, Person, Role, Room, Teacher
from scheduling.core.timetable import Meeting
from scheduling.core.validation import validate

if TYPE_CHECKING:
    from scheduling.core.rules.base import Rule


@dataclass(frozen=True)
class Problem:
    """Immutable. Making one raises `InputError` unless its parts fit together."""

    grid: Grid
    elements: tuple[Element, ...] = ()
    teachers: tuple[Teacher, ...] = ()
    groups: tuple[Group, ...] = ()
    rooms: tuple[Room, ...] = ()
    rules: tuple["Rule", ...] = ()
    """A rule may name people, lessons or cells that are not here: it covers the rest."""
    pins: tuple[Meeting, ...] = ()
    """Meetings that must stay in their cell, and in their room if they name one."""
    inactive_elements: tuple[Element, ...] = ()
    """Kept with the load, but not timetabled."""
    name: str = ""

    def __post_init__(self) -> None:
        validate(self)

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
    def rules_in_force(self) -> tuple["Rule", ...]:
        """The active rules, each followed by the musts that it implies."""
        return tuple(part for rule in self.rules if rule.active for part in (rule, *rule.implied()))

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
