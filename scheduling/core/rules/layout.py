"""A timetable, indexed in the ways that rules read it."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from functools import cached_property

from scheduling.core.grid import Cell
from scheduling.core.load import Element, Person
from scheduling.core.problem import Problem
from scheduling.core.rules.day_shape import PersonDay
from scheduling.core.rules.scope import Scope
from scheduling.core.rules.when import break_cells, closed_cells
from scheduling.core.rules.where import asking_for_rooms
from scheduling.core.timetable import Meeting

Day = tuple[int, int]
"""A week and a day of it."""


class Layout:
    """With `around`, only the people and lessons that those elements can affect are looked at."""

    def __init__(
        self, problem: Problem, meetings: Iterable[Meeting], around: Collection[str] | None = None
    ) -> None:
        self.problem = problem
        self.grid = problem.grid
        self.around = around
        self._of_element: dict[str, list[Meeting]] = defaultdict(list)
        for meeting in sorted(meetings, key=lambda meeting: meeting.cell):
            self._of_element[meeting.element].append(meeting)
        self._days: dict[tuple[str, ...], dict[Day, list[Meeting]]] = {}
        self._cycles: dict[tuple[Person, tuple[str, ...]], list[list[PersonDay]]] = {}

    @cached_property
    def breaks(self) -> frozenset[Cell]:
        return break_cells(self.problem)

    @cached_property
    def closed(self) -> Mapping[Person, frozenset[Cell]]:
        return closed_cells(self.problem)

    @cached_property
    def asking_for_rooms(self) -> set[str]:
        return asking_for_rooms(self.problem)

    def people(self, scope: Scope) -> list[Person]:
        people = scope.people(self.problem)
        if self.around is None:
            return people
        near = {person for key in self.around for person in self.problem.people_of[key]}
        return [person for person in people if person in near]

    def concerns(self, elements: Iterable[Element]) -> bool:
        return self.around is None or any(element.id in self.around for element in elements)

    def each_meeting(self, elements: Iterable[Element]) -> list[Meeting]:
        """For rules that judge one meeting at a time."""
        return self.meetings(each for each in elements if self.around is None or each.id in self.around)

    def meetings(self, elements: Iterable[Element]) -> list[Meeting]:
        return [meeting for element in elements for meeting in self._of_element.get(element.id, ())]

    def unplaced(self, element: Element) -> int:
        return max(0, element.count - len(self._of_element.get(element.id, ())))

    def days(self, elements: Collection[Element]) -> dict[Day, list[Meeting]]:
        """The days on which any of the elements meets, each with its meetings in order of time."""
        key = tuple(element.id for element in elements)
        if key not in self._days:
            days = self._days[key] = {}
            for meeting in sorted(self.meetings(elements), key=lambda meeting: meeting.cell):
                days.setdefault(meeting.cell[:2], []).append(meeting)
        return self._days[key]

    def cycle(self, scope: Scope, person: Person) -> list[list[PersonDay]]:
        """Each day of each week of a person, with the lessons that count for the scope."""
        elements = scope.lessons_of(self.problem, person)
        key = (person, tuple(element.id for element in elements))
        if key not in self._cycles:
            days = self.days(elements)
            cycle = self._cycles[key] = [
                [
                    PersonDay(meetings := tuple(days.get((week, day), ())), self.periods(meetings), set())
                    for day in range(self.grid.days)
                ]
                for week in range(self.grid.weeks)
            ]
            for cell in filter(self.grid.__contains__, self.closed[person]):
                cycle[cell.week][cell.day].closed.add(cell.period)
        return self._cycles[key]

    def end(self, meeting: Meeting) -> int:
        """The period after its last."""
        return meeting.cell.period + self.problem.element[meeting.element].length

    def periods(self, meetings: Iterable[Meeting]) -> set[int]:
        return {period for meeting in meetings for period in range(meeting.cell.period, self.end(meeting))}

    def cells(self, meeting: Meeting) -> list[Cell]:
        week, day, first = meeting.cell
        return [Cell(week, day, period) for period in range(first, self.end(meeting))]

    def pause(self, one: Meeting, other: Meeting) -> int:
        """The periods between two meetings of one day: 0 if they touch, negative if they overlap."""
        return max(one.cell.period - self.end(other), other.cell.period - self.end(one))
