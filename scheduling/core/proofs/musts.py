"""The musts of a problem, numbered and indexed by what they cover."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from scheduling.core.cell_masks import bits_of, starts_within
from scheduling.core.load import Element, Person, Role
from scheduling.core.problem import Problem
from scheduling.core.rules import Rule, Scope, Target
from scheduling.core.rules.layout import Layout
from scheduling.core.rules.when import Closed, EarlyPeriods, MeetingRule, OnlyIn, StartsIn
from scheduling.core.rules.where import (
    HomeRooms,
    RoomClosed,
    asking_for_rooms,
    priced_for_seats,
    wished_rooms,
)
from scheduling.core.timetable import Meeting


class Musts:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        # Breaks, and the cells that are never windows, stay those of the whole problem in every part.
        self.layout = Layout(problem, ())
        self.rules = tuple(rule for rule in problem.rules_in_force if rule.must)
        self.priced_for_seats = priced_for_seats(problem)
        self.wished_rooms = wished_rooms(problem)
        self.on_element: dict[str, list[int]] = defaultdict(list)
        self.on_person: dict[Person, list[int]] = defaultdict(list)
        self.on_room: dict[str, list[int]] = defaultdict(list)
        self._lessons: dict[int, dict[str, Element]] = {}
        self._parts: dict[tuple[str, ...], list[Person]] = {}
        self._starts: dict[tuple[int, int], int] = {}
        for number, rule in enumerate(self.rules):
            self._index(number, rule)

    def _index(self, number: int, rule: Rule) -> None:
        if rule.scope.target is Target.ROOMS:
            for room in rule.scope.covered_rooms(self.problem):
                self.on_room[room.name].append(number)
        elif rule.scope.target is Target.LESSONS or isinstance(rule, MeetingRule | HomeRooms):
            for key in self.lessons(number):
                self.on_element[key].append(number)
        else:
            for person in rule.scope.people(self.problem):
                self.on_person[person].append(number)

    def lessons(self, number: int) -> dict[str, Element]:
        """The lessons that a rule covers, by id, in its own order."""
        if number not in self._lessons:
            rule = self.rules[number]
            if isinstance(rule, HomeRooms):
                own = rule.own_lessons(self.problem)
                found = [each for each in own if each.id not in asking_for_rooms(self.problem)]
            else:
                found = rule.scope.lessons(self.problem)
            self._lessons[number] = {element.id: element for element in found}
        return self._lessons[number]

    def starts(self, number: int, length: int) -> int:
        """The cells in which a rule lets a lesson start. A rule that is not about cells allows all."""
        if (number, length) not in self._starts:
            grid, rule = self.problem.grid, self.rules[number]
            if isinstance(rule, Closed | RoomClosed):
                starts = starts_within(grid, ~bits_of(grid, rule.cells), length)
            elif isinstance(rule, OnlyIn):
                starts = starts_within(grid, bits_of(grid, rule.cells), length)
            elif isinstance(rule, StartsIn):
                starts = bits_of(grid, rule.cells)
            elif isinstance(rule, EarlyPeriods):
                starts = bits_of(grid, (cell for cell in grid.cells() if cell.period == 0))
            else:
                starts = -1
            self._starts[number, length] = starts
        return self._starts[number, length]

    @cached_property
    def closures(self) -> dict[str, list[int]]:
        """For each room, the rules that close it to every lesson."""
        general = {
            number
            for number, rule in enumerate(self.rules)
            if isinstance(rule, RoomClosed) and rule.scope == Scope(Target.ROOMS, rooms=rule.scope.rooms)
        }
        return {name: [each for each in rules if each in general] for name, rules in self.on_room.items()}

    @cached_property
    def pins(self) -> dict[str, list[Meeting]]:
        found = defaultdict(list)
        for pin in dict.fromkeys(self.problem.pins):
            found[pin.element].append(pin)
        return found

    def parts_of(self, groups: tuple[str, ...]) -> list[Person]:
        if groups not in self._parts:
            names = dict.fromkeys(part for name in groups for part in self.problem.smallest_parts[name])
            self._parts[groups] = [Person(Role.GROUP, name) for name in names]
        return self._parts[groups]

    def bearing_on(self, elements: Iterable[Element]) -> set[int]:
        """The rules that may restrict any of the elements."""
        found = {number for rules in self.on_room.values() for number in rules}
        for element in elements:
            found.update(self.on_element.get(element.id, ()))
            for person in self.problem.people_of[element.id]:
                found.update(self.on_person.get(person, ()))
        return found

    def numbers(self, rules: Iterable[Rule]) -> set[int]:
        return {self._number[rule] for rule in rules if rule in self._number}

    @cached_property
    def _number(self) -> dict[Rule, int]:
        return {rule: number for number, rule in enumerate(self.rules)}
