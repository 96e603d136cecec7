"""A problem as its rules read it. `Problem` adds the rules, so that they need not import it."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property, reduce
from operator import and_
from typing import TypeVar

from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element, Group, Person, Role, Room, Teacher
from scheduling.core.term_weeks import EVERY_WEEK, TermSpan, alike_weeks, listed_bits
from scheduling.core.timetable import Meeting

Kind = TypeVar("Kind")

FORTNIGHTS = ((0, 2), (1, 3))
"""The weeks that a fortnightly lesson may take in a cycle of four."""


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
    span: TermSpan = field(default=TermSpan(), compare=False)
    """The term's own setting rather than part of its load. It matters only if the load lists term weeks."""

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

    @cached_property
    def lists_term_weeks(self) -> bool:
        return any(each.term_weeks for each in self.elements) or any(each.term_weeks for each in self.groups)

    @cached_property
    def term_weeks_on(self) -> tuple[int, ...]:
        """For each week of the cycle, the term weeks that fall on it. There is always at least one.

        A term of unknown length ends with the last week that is listed.
        """
        lists = [each.term_weeks for each in self.elements] + [each.term_weeks for each in self.groups]
        weeks = self.span.weeks or max((max(each) for each in lists if each), default=0)
        return replace(self.span, weeks=max(weeks, self.grid.weeks)).on_each_cycle_week(self.grid.weeks)

    @property
    def settled_span(self) -> TermSpan:
        """For a problem that is made of some of the lessons, whose term must not end any sooner."""
        return replace(self.span, weeks=self.whole_term.bit_count()) if self.lists_term_weeks else self.span

    @cached_property
    def whole_term(self) -> int:
        return sum(self.term_weeks_on)

    @cached_property
    def term_weeks_of_group(self) -> Mapping[str, int]:
        """The weeks in which all of a group's students have lessons. A part stops when its whole does."""
        of_part: dict[str, int] = defaultdict(lambda: EVERY_WEEK)
        for group in self.groups:
            for part in self.smallest_parts[group.name] if group.term_weeks else ():
                of_part[part] &= listed_bits(group.term_weeks)
        return {
            name: reduce(and_, (of_part[part] for part in parts))
            for name, parts in self.smallest_parts.items()
        }

    def shared_term_weeks(self, element: Element) -> int:
        """Those that it and all its groups share, or `EVERY_WEEK`. Some may lie past the end of the term."""
        of_group = self.term_weeks_of_group
        return reduce(and_, (of_group[name] for name in element.groups), listed_bits(element.term_weeks))

    @cached_property
    def term_weeks_of(self) -> Mapping[str, int]:
        """For each element's id, the weeks of the term in which it may be held."""
        if not self.lists_term_weeks:
            return dict.fromkeys(self.element, self.whole_term)
        return {each.id: self.shared_term_weeks(each) & self.whole_term for each in self.elements}

    def held_in(self, element_id: str, week: int) -> int:
        """The term weeks of a meeting on this week of the cycle. Two clash only if they share one."""
        return self.term_weeks_of[element_id] & self.term_weeks_on[week]

    def held_all_term(self, keys: Iterable[str]) -> bool:
        """Whether term weeks make no difference to these elements."""
        return not self.lists_term_weeks or all(self.term_weeks_of[key] == self.whole_term for key in keys)

    def is_never_held(self, element: Element) -> bool:
        return self.lists_term_weeks and not self.held_in(element.id, self.weeks_of(element)[0])

    def misses_its_weeks(self, meeting: Meeting) -> bool:
        """Whether it stands on a week of the cycle with none of its term weeks, though another has some."""
        is_held = self.held_in(meeting.element, meeting.cell.week)
        return not is_held and not self.is_never_held(self.element[meeting.element])

    def held_together(self, meetings: Iterable[Meeting]) -> int:
        """The term weeks in which every one of the meetings is held."""
        return reduce(and_, (self.held_in(each.element, each.cell.week) for each in meetings))

    def only_in(self, term_weeks: int, week: int) -> int:
        """Some term weeks as they are told: `EVERY_WEEK` if they are all that fall on this week."""
        return EVERY_WEEK if term_weeks == self.term_weeks_on[week] else term_weeks

    @cached_property
    def week_classes(self) -> tuple[tuple[int, ...], ...]:
        """For each week of the cycle, its term weeks in classes that hold the same lessons."""
        lessons = set(self.term_weeks_of.values())
        return tuple(alike_weeks(weeks, lessons) for weeks in self.term_weeks_on)

    def weeks_of(self, element: Element) -> tuple[int, ...]:
        """The weeks of the cycle that it may use: those that it allows, and on which its term weeks fall.

        A lesson that is left with no term week is never held, and may stand in any that it allows.
        """
        allowed = element.weeks or tuple(range(self.grid.weeks))
        if not self.lists_term_weeks and not element.term_weeks:
            return allowed
        if (key := (allowed, element.term_weeks, element.groups)) not in self._usable_weeks:
            shared = self.shared_term_weeks(element)
            self._usable_weeks[key] = tuple(week for week in allowed if shared & self.term_weeks_on[week])
        return self._usable_weeks[key] or allowed

    @cached_property
    def _usable_weeks(self) -> dict[object, tuple[int, ...]]:
        return {}

    def weekly_count(self, element: Element) -> int:
        """How many of its lessons keep one day and period through all of its weeks."""
        weeks = len(self.weeks_of(element))
        return element.count // weeks if self.grid.weekly_lessons_keep_cell and weeks > 1 else 0

    def has_fortnightly(self, element: Element) -> bool:
        """Whether it has two meetings beside its weekly lessons, which keep one cell in alternate weeks.

        Pins that hold them apart come first.
        """
        if not (
            self.grid.weekly_lessons_keep_cell and element.count % 4 == 2 and len(self.weeks_of(element)) == 4
        ):
            return False
        parities: dict[tuple[int, ...], set[int]] = defaultdict(set)
        for cell in self._pinned_cells.get(element.id, ()):
            parities[cell[1:]].add(cell.week % 2)
        beyond_weekly = len(parities) - self.weekly_count(element)
        return beyond_weekly < 1 or (beyond_weekly == 1 and any(len(each) == 1 for each in parities.values()))

    @cached_property
    def _pinned_cells(self) -> Mapping[str, list[Cell]]:
        found = defaultdict(list)
        for pin in self.pins:
            found[pin.element].append(pin.cell)
        return found
