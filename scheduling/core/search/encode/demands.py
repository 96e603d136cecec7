"""What the rules that have kernels ask, with those that say the same merged."""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from scheduling.core.grid import Cell
from scheduling.core.load import Person
from scheduling.core.problem import Problem
from scheduling.core.rules import Rule
from scheduling.core.rules.lesson_pairs import NoOverlap
from scheduling.core.rules.parameters import Type
from scheduling.core.rules.week_shape import MinRest
from scheduling.core.search import kernels  # noqa: F401
from scheduling.core.search.encode.timing import scaled_weight
from scheduling.core.search.kernels.registry import KERNELS, NOT_GIVEN, Form, Kernel
from scheduling.core.search.kernels.week_shape import RestBetweenWeeks


class Demand(NamedTuple):
    """A rule, less whom it covers and what it weighs."""

    kernel: Kernel
    settings: tuple[int, ...]
    must: bool


class Attendance(NamedTuple):
    """The lessons of a person that count for some rule. People with the same ones are judged once."""

    elements: tuple[str, ...]
    closed: frozenset[Cell]


Members = tuple[tuple[str, ...], tuple[str, ...]]


class Demands:
    """What the rules ask of people's days and weeks, and of each set of elements, with the summed weights."""

    def __init__(self, problem: Problem) -> None:
        self.on_people: dict[Attendance, Counter[Demand]] = {}
        self.on_members: Counter[tuple[Demand, Members]] = Counter()
        self.cell_sets: dict[frozenset[Cell], int] = {}
        self._problem = problem
        self._closed = problem.closed_cells
        self._of_all_lessons: dict[Person, Counter[Demand]] = {}
        for rule in problem.rules_in_force:
            kept_by_claims = isinstance(rule, NoOverlap) and rule.must
            # A kind that only chooses its sets in its own way is measured by its parent's kernel.
            kernel = KERNELS.get(type(rule)) or KERNELS.get(type(rule).__bases__[0])
            if kernel and rule.weight != 0 and not kept_by_claims:
                self._add(rule, kernel)

    def _add(self, rule: Rule, kernel: Kernel) -> None:
        demand = Demand(kernel, tuple(self._setting(rule, name) for name in kernel.parameters), rule.must)
        weight = 1 if rule.must else scaled_weight(rule)
        if isinstance(rule, MinRest) and rule.across_weeks and self._problem.lists_term_weeks:
            self._add(replace(rule, across_weeks=False), kernel)
            nights = Demand(KERNELS[RestBetweenWeeks], RestBetweenWeeks(rule.least), rule.must)
            for person in rule.scope.people(self._problem):
                lessons = tuple(each.id for each in rule.scope.lessons_of(self._problem, person))
                self.on_members[nights, (lessons, ())] += weight
        elif kernel.form in (Form.DAY, Form.WEEK):
            for person in rule.scope.people(self._problem):
                self._demands_of(rule, person)[demand] += weight
        else:
            for firsts, seconds in kernel.members(rule, self._problem):
                members = tuple(each.id for each in firsts), tuple(each.id for each in seconds)
                self.on_members[demand, members] += weight

    def _demands_of(self, rule: Rule, person: Person) -> Counter[Demand]:
        lessons = rule.scope.lessons_of(self._problem, person)
        is_all = len(lessons) == len(self._problem.elements_of[person])
        if is_all and person in self._of_all_lessons:
            return self._of_all_lessons[person]
        demands = self.on_people.setdefault(
            Attendance(tuple(each.id for each in lessons), self._closed[person]), Counter()
        )
        if is_all:
            self._of_all_lessons[person] = demands
        return demands

    def _setting(self, rule: Rule, name: str) -> int:
        parameter, value = rule.parameters()[name], getattr(rule, name)
        match parameter.type:
            case Type.CHOICE:
                return list(parameter.choices).index(value)
            case Type.PERIODS:
                return sum(
                    1 << period
                    for period in range(self._problem.grid.periods)
                    if period in value or not value
                )
            case Type.CELLS if parameter.optional and not value:
                return NOT_GIVEN
            case Type.CELLS:
                return self.cell_sets.setdefault(value, len(self.cell_sets))
            case _:
                return int(value)
