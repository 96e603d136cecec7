"""A timetable, indexed in the ways that rules read it."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property, reduce
from itertools import product
from operator import attrgetter, or_

from scheduling.core.base_problem import BaseProblem
from scheduling.core.grid import Cell
from scheduling.core.load import Element, Person
from scheduling.core.rules.memo import per_problem
from scheduling.core.rules.person_day import HeldDay, PersonDay, day_forms
from scheduling.core.rules.scope import Scope
from scheduling.core.term_weeks import alike_weeks
from scheduling.core.timetable import Meeting

CycleDay = tuple[int, int]
"""A week and a day of it."""

_CELL = attrgetter("cell")


@per_problem
def _cell_indexes(problem: BaseProblem) -> dict[Cell, int]:
    return {cell: number for number, cell in enumerate(problem.grid.cells())}


class Layout:
    """With `around`, only the people and lessons that those elements can affect are looked at.

    With `on_days`, what lies within some other day may be passed over.
    """

    def __init__(
        self,
        problem: BaseProblem,
        meetings: Sequence[Meeting],
        around: Collection[str] | None = None,
        on_days: Collection[CycleDay] | None = None,
    ) -> None:
        self.on_days = on_days
        self.problem = problem
        self.grid = problem.grid
        self.breaks = problem.break_cells
        self._meetings = meetings
        self.around = (
            None
            if around is None
            else {key: problem.element[key] for key in sorted(around) if key in problem.element}
        )
        self.of_element: dict[str, list[Meeting]] = defaultdict(list)
        for meeting in meetings:
            self.of_element[meeting.element].append(meeting)
        self._index = _cell_indexes(problem)
        self._masks: dict[str, int] = {}
        self._closed: dict[frozenset[Cell], list[int]] = {}
        self._diaries: dict[Person | tuple[Person, Scope], PersonLessons] = {}

    @cached_property
    def near_people(self) -> Collection[Person]:
        if self.around is None:
            return self.problem.elements_of
        return dict.fromkeys(person for key in self.around for person in self.problem.people_of[key])

    @cached_property
    def in_room(self) -> Mapping[str, list[Meeting]]:
        found = defaultdict(list)
        for meeting in self._meetings:
            for name in meeting.rooms_taken:
                found[name].append(meeting)
        return found

    def people(self, scope: Scope) -> list[Person]:
        if self.around is None:
            return scope.people(self.problem)
        return scope.people_among(self.problem, self.near_people)

    def lessons(self, scope: Scope) -> list[Element]:
        """For rules that judge one lesson at a time."""
        if self.around is None:
            return scope.lessons(self.problem)
        chosen = scope.ids(self.problem)
        return [element for key, element in self.around.items() if key in chosen]

    def alike_weeks(self, keys: Collection[str], person: Person | None = None) -> Iterator["WeekLayout"]:
        """The meetings of some elements in each class of term weeks. A week that none may use is left out."""
        problem = self.problem
        lessons = {problem.term_weeks_of[key] for key in keys}
        possible = reduce(or_, lessons, 0)
        meetings = [meeting for key in keys for meeting in self.of_element.get(key, ())]
        for week, term_weeks in enumerate(problem.term_weeks_on):
            own = [(each, problem.term_weeks_of[each.element]) for each in meetings if each.cell.week == week]
            for alike in alike_weeks(term_weeks & possible, {held for _meeting, held in own}):
                if alike:
                    yield WeekLayout(self, [each for each, held in own if held & alike], week, alike, person)

    def has_cell(self, cell: Cell) -> bool:
        return cell in self.grid

    def concerns(self, elements: Iterable[Element]) -> bool:
        return self.around is None or any(element.id in self.around for element in elements)

    def meetings(self, elements: Iterable[Element]) -> list[Meeting]:
        """Element by element, and each one's in order of time."""
        found: list[Meeting] = []
        for element in elements:
            found += sorted(self.of_element.get(element.id, ()))
        return found

    def unplaced(self, element: Element) -> int:
        return max(0, element.count - len(self.of_element.get(element.id, ())))

    def days(
        self, elements: Iterable[Element], among: Collection[CycleDay] | None = None
    ) -> dict[CycleDay, list[Meeting]]:
        """The days on which any of the elements meets, each with its meetings in order of time."""
        meetings = [meeting for element in elements for meeting in self.of_element.get(element.id, ())]
        if among is not None:
            meetings = [each for each in meetings if each.cell[:2] in among]
        days: dict[CycleDay, list[Meeting]] = {}
        for meeting in sorted(meetings, key=_CELL):
            days.setdefault(meeting.cell[:2], []).append(meeting)
        return days

    def diary(self, person: Person, scope: Scope | None = None) -> "PersonLessons":
        """A person's lessons: all of them, or those that count for a scope."""
        narrowed = scope if scope and scope.narrows_lessons else None
        key = (person, narrowed) if narrowed else person
        if key not in self._diaries:
            problem = self.problem
            elements = narrowed.lessons_of(problem, person) if narrowed else problem.elements_of[person]
            self._diaries[key] = PersonLessons(self, person, elements)
        return self._diaries[key]

    def mask(self, element: Element) -> int:
        """A bit for each cell that the element's meetings take, at the cell's index."""
        if (mask := self._masks.get(element.id)) is None:
            mask, run = 0, (1 << element.length) - 1
            for meeting in self.of_element.get(element.id, ()):
                mask |= run << self._index[meeting.cell]
            self._masks[element.id] = mask
        return mask

    def by_day(self, mask: int) -> list[int]:
        periods = self.grid.periods
        whole_day = (1 << periods) - 1
        return [mask >> first & whole_day for first in range(0, self.grid.size, periods)]

    def closed_by_day(self, person: Person) -> list[int]:
        cells = self.problem.closed_cells[person]
        if cells not in self._closed:
            self._closed[cells] = self.by_day(sum(1 << self._index[c] for c in cells if c in self._index))
        return self._closed[cells]

    def end(self, meeting: Meeting) -> int:
        """The period after its last."""
        return meeting.cell.period + self.problem.element[meeting.element].length

    def periods(self, meetings: Iterable[Meeting]) -> set[int]:
        return {period for meeting in meetings for period in range(meeting.cell.period, self.end(meeting))}

    def cells(self, meeting: Meeting) -> list[Cell]:
        week, day, first = meeting.cell
        return [meeting.cell, *(Cell(week, day, period) for period in range(first + 1, self.end(meeting)))]

    def pause(self, one: Meeting, other: Meeting) -> int:
        """The periods between two meetings of one day: 0 if they touch, negative if they overlap."""
        return max(one.cell.period - self.end(other), other.cell.period - self.end(one))


class WeekLayout(Layout):
    """Some meetings of one week of the cycle, as they are held in some alike term weeks."""

    def __init__(
        self, whole: Layout, meetings: Sequence[Meeting], week: int, term_weeks: int, person: Person | None
    ) -> None:
        super().__init__(whole.problem, meetings, whole.around)
        self._whole, self._closed, self._person = whole, whole._closed, person
        self.week, self.term_weeks = week, term_weeks

    def people(self, scope: Scope) -> list[Person]:
        return [self._person] if self._person else super().people(scope)

    def has_cell(self, cell: Cell) -> bool:
        return cell.week == self.week and cell in self.grid

    def diary(self, person: Person, scope: Scope | None = None) -> "PersonLessons":
        if person != self._person:
            return super().diary(person, scope)
        if person not in self._diaries:  # It holds only those of their lessons that count.
            own = [self.problem.element[key] for key in self.of_element]
            self._diaries[person] = PersonLessons(self, person, own)
        return self._diaries[person]

    def unplaced(self, element: Element) -> int:
        return self._whole.unplaced(element)


class PersonLessons:
    """Some or all of the lessons of one person."""

    def __init__(self, layout: Layout, person: Person, elements: Sequence[Element]) -> None:
        self._layout = layout
        self._person = person
        self.elements = elements

    @cached_property
    def mask(self) -> int:
        return reduce(or_, map(self._layout.mask, self.elements), 0)

    @cached_property
    def shapes(self) -> list[PersonDay]:
        """Each day of the cycle, week after week."""
        layout = self._layout
        return list(map(PersonDay, layout.by_day(self.mask), layout.closed_by_day(self._person)))

    @cached_property
    def days(self) -> dict[CycleDay, list[Meeting]]:
        return self._layout.days(self.elements)

    @cached_property
    def alike_weeks(self) -> list[WeekLayout]:
        return list(self._layout.alike_weeks([element.id for element in self.elements], self._person))

    @cached_property
    def held_days(self) -> list[list[HeldDay]]:
        """Each day of the cycle in each of its forms. A day has far fewer of them than a week."""
        layout, problem = self._layout, self._layout.problem
        closed = layout.closed_by_day(self._person)
        possible = reduce(or_, (problem.term_weeks_of[element.id] for element in self.elements), 0)
        days, found = layout.days(self.elements, layout.on_days), []
        for week, day in layout.on_days or product(range(layout.grid.weeks), range(layout.grid.days)):
            meetings, shut = days.get((week, day), ()), closed[week * layout.grid.days + day]
            forms = day_forms(problem, meetings, problem.term_weeks_on[week] & possible)
            found.append(
                [HeldDay(week, day, weeks, PersonDay(busy, shut), held) for weeks, busy, held in forms]
            )
        return found
