"""A part of a problem: some of its lessons, musts and pins. What a part cannot do, the whole cannot."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple, Self, TypeVar

from scheduling.core import cell_masks
from scheduling.core.base_problem import FORTNIGHTS
from scheduling.core.load import Element, Person, Role
from scheduling.core.proofs.conflict import Cause, Conflict
from scheduling.core.proofs.musts import Musts
from scheduling.core.rules import Rule
from scheduling.core.rules.where import EnoughSeats, HomeRooms, InRooms
from scheduling.core.timetable import Meeting

Kind = TypeVar("Kind", bound=Rule)


class LoneOpening(NamedTuple):
    """Where a lesson could go if it were the only one. Cells are bit sets."""

    starts: int
    cells: int
    rooms: frozenset[str]
    needs_room: bool
    takes_one_of: frozenset[str]
    """The real rooms of which it fills at least one. Lessons can share a virtual room, but not these."""


class Part:
    def __init__(
        self, musts: Musts, elements: Sequence[Element], rules: Iterable[int], pins: Iterable[Meeting]
    ) -> None:
        self.musts = musts
        self.problem = musts.problem
        self.grid = musts.problem.grid
        self.elements = elements
        self.element = {element.id: element for element in elements}
        self.ids = set(self.element)
        self.weeks = tuple(range(self.grid.weeks))
        self.rules = frozenset(rules)
        self.pins = tuple(pin for pin in pins if pin.element in self.ids)
        self.pins_of: dict[str, list[Meeting]] = {}
        for pin in self.pins:
            self.pins_of.setdefault(pin.element, []).append(pin)
        self.turns: list[Part] = []
        self._openings: dict[str, LoneOpening] = {}
        self._alike: dict[object, LoneOpening] = {}

    @classmethod
    def whole(cls, musts: Musts) -> Self:
        return cls(musts, musts.problem.elements, range(len(musts.rules)), dict.fromkeys(musts.problem.pins))

    @classmethod
    def around(cls, musts: Musts, elements: Sequence[Element]) -> Self:
        """The elements, with every must and pin that bears on them."""
        pins = (pin for element in elements for pin in musts.pins.get(element.id, ()))
        return cls(musts, elements, musts.bearing_on(elements), pins)

    @classmethod
    def of(cls, musts: Musts, conflict: Conflict) -> Self:
        elements = [musts.problem.element[key] for key in conflict.elements]
        return cls(musts, elements, musts.numbers(conflict.rules), conflict.pins)

    def conflict(self, cause: Cause, elements: Collection[Element], **details: Any) -> Conflict:
        """Blame the elements, and all of the part's musts and pins that bear on them."""
        numbers = self.musts.bearing_on(elements) & self.rules
        if person := details.get("person"):
            numbers.update(self.rules.intersection(self.musts.on_person.get(person, ())))
        rules = tuple(dict.fromkeys(self.musts.rules[number] for number in sorted(numbers)))
        pins = tuple(pin for element in elements for pin in self.pins_of.get(element.id, ()))
        return Conflict(cause, tuple(element.id for element in elements), rules, pins, **details)

    def dated(self, conflict: Conflict) -> Conflict:
        """The conflict with the term weeks that the part stands for."""
        return conflict

    def has_all_of(self, person: Person) -> bool:
        """Whether it has just the meetings that the person has in its weeks."""
        return len(self.lessons_of[person]) == len(self.problem.elements_of[person])

    def rules_of(self, *kinds: type[Kind]) -> Iterator[tuple[int, Kind]]:
        for number in sorted(self.rules):
            if isinstance(rule := self.musts.rules[number], kinds):
                yield number, rule

    def rules_on(self, person: Person) -> list[Rule]:
        return [self.musts.rules[each] for each in self.musts.on_person.get(person, ()) if each in self.rules]

    @cached_property
    def lessons_of(self) -> Mapping[Person, Sequence[Element]]:
        # Lessons are handed out by the list, which is several times faster than one at a time.
        by_teachers, by_groups = defaultdict(list), defaultdict(list)
        for element in self.elements:
            by_teachers[element.teachers].append(element)
            by_groups[element.groups].append(element)
        found = defaultdict(list)
        for teachers, lessons in by_teachers.items():
            for name in teachers:
                found[Person(Role.TEACHER, name)].extend(lessons)
        for groups, lessons in by_groups.items():
            for person in self.musts.parts_of(groups):
                found[person].extend(lessons)
        return dict(found)

    def people_of(self, element: Element) -> list[Person]:
        """As `Problem.people_of`, without working it out for every element."""
        return [
            *(Person(Role.TEACHER, name) for name in element.teachers),
            *self.musts.parts_of(element.groups),
        ]

    @cached_property
    def cells(self) -> Mapping[str, int]:
        """For each element's id, the cells that it could use."""
        return {element.id: self.opening(element).cells for element in self.elements}

    def open_in(self, room: str, length: int = 1) -> int:
        """The cells in which a lesson can start in a room."""
        starts = -1
        for number in self.rules.intersection(self.musts.closures.get(room, ())):
            starts &= self.musts.starts(number, length)
        return starts

    def opening(self, element: Element) -> LoneOpening:
        key = element.id
        if key not in self._openings:
            rules = tuple(filter(self.rules.__contains__, self.musts.on_element.get(key, ())))
            pinned = frozenset(pin.cell for pin in self.pins_of[key]) if key in self.pins_of else ()
            seats = self.problem.rooms and (self.problem.size_of(element), key in self.musts.priced_for_seats)
            wished = frozenset(self.musts.wished_rooms.get(key, ()))
            # Thousands of lessons are alike in all that matters here.
            weeks = self.problem.weeks_of(element), self.problem.is_never_held(element)
            looks = (element.count, element.length, weeks, element.rooms, element.room_kind)
            if (likeness := (looks, rules, pinned, seats, wished)) not in self._alike:
                self._alike[likeness] = self._find_opening(element, rules)
            self._openings[key] = self._alike[likeness]
        return self._openings[key]

    def _find_opening(self, element: Element, rules: tuple[int, ...]) -> LoneOpening:
        grid, length, weeks = self.grid, element.length, self.problem.weeks_of(element)
        starts = cell_masks.starts_within(
            grid, sum(cell_masks.week_bits(grid, week) for week in weeks), length
        )
        is_held = not self.problem.is_never_held(element)  # If not, it can break no rule.
        rules = rules if is_held else ()
        for number in rules:
            starts &= self.musts.starts(number, length)
        rooms, needs_room = self._find_rooms(element, [self.musts.rules[number] for number in rules])
        if needs_room and rooms and self.musts.on_room and is_held:
            some_room_open = 0
            for room in rooms:
                some_room_open |= self.open_in(room, length)
            starts &= some_room_open
        pinned = cell_masks.bits_of(grid, (pin.cell for pin in self.pins_of.get(element.id, ())))
        if pinned.bit_count() == element.count:
            starts &= pinned
        if self.problem.weekly_count(element) * len(weeks) == element.count:
            starts = cell_masks.in_each_of(grid, starts, weeks)
        elif self.problem.has_fortnightly(element):
            starts = sum(cell_masks.in_each_of(grid, starts, each) for each in FORTNIGHTS)
        behind = (min(self.problem.room[name].sets, key=len, default=(name,)) for name in rooms if needs_room)
        return LoneOpening(
            starts, cell_masks.covered(starts, length), rooms, needs_room, frozenset().union(*behind)
        )

    def _find_rooms(self, element: Element, rules: list[Rule]) -> tuple[frozenset[str], bool]:
        problem = self.problem
        of_its_kind = (room.name for room in problem.rooms if element.room_kind in ("", room.kind))
        rooms = frozenset(element.rooms or of_its_kind)
        needs_room = bool(element.rooms or element.room_kind or problem.has_general_rooms)
        for rule in rules:
            if isinstance(rule, InRooms):
                rooms, needs_room = rooms.intersection(rule.rooms), True
            elif isinstance(rule, HomeRooms):
                rooms, needs_room = rooms & {*rule.rooms, *self.musts.wished_rooms.get(element.id, ())}, True
        if element.id not in self.musts.priced_for_seats or any(isinstance(r, EnoughSeats) for r in rules):
            size = problem.size_of(element)
            rooms = frozenset(name for name in rooms if (n := problem.room[name].seats) is None or n >= size)
        return rooms, needs_room
