"""The rules on one lesson's room, as tables of cost for each suite."""

from collections import defaultdict
from collections.abc import Collection, Hashable

import numpy as np

from scheduling.core.problem import Problem
from scheduling.core.rules import Rule
from scheduling.core.rules.where import EnoughSeats, HomeRooms, InRooms, RoomClosed
from scheduling.core.search.encode.lessons import EncodedLesson
from scheduling.core.search.encode.suites import Suite
from scheduling.core.search.encode.timing import chosen, covered, priced
from scheduling.core.search.tables import FORBIDDEN, NOWHERE


class RoomCosts:
    """Gives each lesson its rows of `RoomTable.price` and `RoomTable.closing_cost`, shared with its likes."""

    def __init__(self, problem: Problem, suites: list[Suite]) -> None:
        self.prices: list[np.ndarray] = []
        self.closing_costs: list[np.ndarray] = []
        self._problem = problem
        self._suites = suites
        self._menus: dict[Hashable, int] = {}
        self._closings: dict[Hashable, int] = {}
        rooms = [problem.room.get(suite.room) for suite in suites]
        self._kinds = np.array([room.kind if room else "" for room in rooms], object)
        self._seats = np.array(
            [FORBIDDEN if room is None or room.seats is None else room.seats for room in rooms]
        )
        self._offered = np.array([room.general if room else not problem.has_general_rooms for room in rooms])
        self._suites_of: dict[str, list[int]] = defaultdict(list)
        for number, suite in enumerate(suites):
            self._suites_of[suite.room].append(number)
        self._rules = problem.rules_in_force
        self._rules_of: dict[str, list[int]] = defaultdict(list)
        for number, rule in enumerate(self._rules):
            if isinstance(rule, InRooms | HomeRooms | EnoughSeats | RoomClosed):
                own = (
                    rule.own_lessons(problem) if isinstance(rule, HomeRooms) else rule.scope.lessons(problem)
                )
                for element in own:
                    self._rules_of[element.id].append(number)

    def menu(self, lesson: EncodedLesson) -> int:
        element = lesson.element
        rules = self._covering(lesson, InRooms, HomeRooms, EnoughSeats)
        named = (lesson.pin and lesson.pin.room, lesson.home and lesson.home.room)
        size = self._problem.size_of(element)
        key = (
            rules,
            element.rooms,
            element.room_kind,
            size,
            self._unusual(named[1]),
            named[0],
        )
        if key not in self._menus:
            self._menus[key] = len(self.prices)
            self.prices.append(self._price(lesson, [self._rules[number] for number in rules], size))
        return self._menus[key]

    def closing(self, lesson: EncodedLesson) -> int:
        key = rules, length = self._covering(lesson, RoomClosed), lesson.element.length
        if not rules:
            return NOWHERE
        if key not in self._closings:
            self._closings[key] = len(self.closing_costs) * len(self._suites)
            self.closing_costs.append(self._closing_cost([self._rules[number] for number in rules], length))
        return self._closings[key]

    def _covering(self, lesson: EncodedLesson, *kinds: type) -> tuple[int, ...]:
        return tuple(each for each in self._rules_of[lesson.element.id] if type(self._rules[each]) in kinds)

    def _unusual(self, room: str | None) -> str:
        """A room that is not on offer to all, but that someone has chosen for the lesson."""
        return room if room and room in self._problem.room and not self._problem.room[room].general else ""

    def _among(self, names: Collection[str]) -> np.ndarray:
        found = np.zeros(len(self._suites), bool)
        found[[number for name in names if name for number in self._suites_of.get(name, ())]] = True
        return found

    def _price(self, lesson: EncodedLesson, rules: list[Rule], size: int) -> np.ndarray:
        element = lesson.element
        asked = [rule for rule in rules if isinstance(rule, InRooms)]
        has_home = not (element.rooms or element.room_kind or any(rule.must for rule in asked))
        wished = self._among([name for rule in asked for name in rule.rooms])
        missing_seats = np.maximum(0, size - self._seats)
        price = np.zeros(len(self._suites), np.int64)
        allowed = self._offered | self._among([self._unusual(lesson.home and lesson.home.room)])
        for rule in rules:
            if isinstance(rule, InRooms | HomeRooms):
                allowed |= self._among(rule.rooms)
                if isinstance(rule, InRooms):
                    price += priced(rule, 1 - self._among(rule.rooms))
                elif has_home:
                    price += priced(rule, 1 - (self._among(rule.rooms) | wished))
            else:
                price += priced(rule, missing_seats)
            np.minimum(price, FORBIDDEN, out=price)
        if lesson.pin and lesson.pin.room:
            allowed = self._among([lesson.pin.room])
        if element.rooms or element.room_kind:
            fitting = self._among(element.rooms) if element.rooms else self._kinds == element.room_kind
            allowed = allowed & fitting if lesson.pin and lesson.pin.room else fitting
        if not any(isinstance(rule, EnoughSeats) for rule in rules):
            allowed &= missing_seats == 0
        return np.where(allowed, price, FORBIDDEN)

    def _closing_cost(self, rules: list[Rule], length: int) -> np.ndarray:
        grid = self._problem.grid
        cost = np.zeros((len(self._suites), grid.size), np.int64)
        for rule in rules:
            if isinstance(rule, RoomClosed):
                closed = {room.name for room in rule.scope.covered_rooms(self._problem)}
                rows = [
                    n
                    for n, suite in enumerate(self._suites)
                    if not closed.isdisjoint((suite.room, *suite.real_rooms))
                ]
                cost[rows] = np.minimum(
                    cost[rows] + priced(rule, covered(chosen(grid, rule.cells), length)), FORBIDDEN
                )
        return cost
