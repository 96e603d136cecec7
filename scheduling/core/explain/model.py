"""A part of a problem as a CP-SAT model of the musts that hold in every timetable.

Every complete timetable satisfies the model, so a model without a solution is a proof.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from functools import reduce
from operator import or_
from typing import NamedTuple, Self

from ortools.sat.python.cp_model import CpModel, CpSolver, IntVar

from scheduling.core.cell_masks import indices
from scheduling.core.cp_sat import CpSatBudget
from scheduling.core.load import Element, Person
from scheduling.core.proofs.part import Part
from scheduling.core.term_weeks import EVERY_WEEK, alike_weeks
from scheduling.core.timetable import Meeting, Timetable

# A lesson with a wider choice gets no variables for its room. Its rooms are only counted.
_MOST_ROOMS = 10


class Stay(NamedTuple):
    """A meeting of an element, from a cell, in a room."""

    element: Element
    start: int
    room: str
    chosen: IntVar


class PartModel:
    """Cells are numbered by `Grid.index`. The `fillers` are lessons that may be placed, but need not be.

    What each term week must keep is asked only of those `within`.
    """

    def __init__(
        self, part: Part, fillers: Iterable[Element], budget: CpSatBudget, within: int = EVERY_WEEK
    ) -> None:
        self.cycle, self.weeks, self._within = self, part.weeks, within
        self.part, self.problem, self.grid = part, part.problem, part.grid
        self.sat = CpModel()
        self.elements = [*part.elements, *fillers]
        self.starts: dict[str, dict[int, IntVar]] = {}
        self.stays: dict[str, list[Stay]] = defaultdict(list)
        self.real_stays: list[Stay] = []
        """The real rooms that are taken for virtual ones."""
        self._any: dict[frozenset[int], IntVar] = {}
        self._never = self.sat.new_bool_var("")
        self.sat.add(self._never == 0)
        for element in budget.while_it_lasts(self.elements):
            self._add_meetings(element)
            self._add_rooms(element)
        self._forbid_clashes(budget)
        for week in budget.while_it_lasts(self.alike_weeks(self.elements)):
            week._share_rooms()

    def alike_weeks(self, lessons: Sequence[Element]) -> Iterator[Self]:
        """The model as each class of term weeks sees it, with those meetings of the lessons that it holds.

        They add to the same constraints. A week that none of the lessons may use is left out.
        """
        problem, held = self.problem, self.problem.term_weeks_of
        if problem.held_all_term(each.id for each in lessons) and self._within == EVERY_WEEK:
            yield self
            return
        possible = reduce(or_, (held[each.id] for each in lessons), 0) & self._within
        for week, term_weeks in enumerate(problem.term_weeks_on):
            keys = [each.id for each in lessons if each.id in self.starts]
            for alike in filter(None, alike_weeks(term_weeks & possible, {held[key] for key in keys})):
                yield self._in_week(week, {key for key in keys if held[key] & alike})

    def _in_week(self, week: int, keys: set[str]) -> Self:
        size = self.grid.days * self.grid.periods
        cells, ordered = range(week * size, (week + 1) * size), sorted(keys)
        seen = copy(self)
        seen.weeks = (week,)
        seen.starts = {
            key: {at: var for at, var in self.starts[key].items() if at in cells} for key in ordered
        }
        seen.stays = {
            key: [each for each in self.stays.get(key, ()) if each.start in cells] for key in ordered
        }
        seen.real_stays = [
            each for each in self.real_stays if each.element.id in keys and each.start in cells
        ]
        return seen

    def new(self) -> IntVar:
        return self.sat.new_bool_var("")

    def any_of(self, options: Iterable[IntVar]) -> IntVar:
        distinct = {option.index: option for option in options if option is not self._never}
        if len(distinct) < 2:
            return next(iter(distinct.values()), self._never)
        if (key := frozenset(distinct)) not in self._any:
            some = self._any[key] = self.new()
            self.sat.add_bool_or(*distinct.values(), ~some)
            self.sat.add_bool_and([~option for option in distinct.values()]).only_enforce_if(~some)
        return self._any[key]

    def forbid(self, options: Iterable[IntVar], *, given: IntVar | None = None) -> None:
        if negated := [~option for option in options]:
            self.sat.add_bool_and(negated).only_enforce_if([] if given is None else [given])

    def meetings(self, elements: Iterable[Element]) -> Iterator[tuple[Element, int, IntVar]]:
        """Each way in which one of the elements may start. Those outside the model are passed over."""
        for element in elements:
            for start, chosen in self.starts.get(element.id, {}).items():
                yield element, start, chosen

    def held(self, elements: Iterable[Element], *, pause: int = 0) -> list[list[IntVar]]:
        """For each cell, the meetings that would use it, or the `pause` after them on their day."""
        found: list[list[IntVar]] = [[] for _cell in range(self.grid.size)]
        for element, start, chosen in self.meetings(elements):
            for cell in range(start, min(start + element.length + pause, self.end_of_day(start))):
                found[cell].append(chosen)
        return found

    def by_day(self, elements: Iterable[Element]) -> list[list[IntVar]]:
        """For each day of the cycle, the meetings that would fall on it."""
        found: list[list[IntVar]] = [[] for _day in range(self.grid.weeks * self.grid.days)]
        for _element, start, chosen in self.meetings(elements):
            found[start // self.grid.periods].append(chosen)
        return found

    def end_of_day(self, cell: int) -> int:
        return cell - cell % self.grid.periods + self.grid.periods

    def timetable(self, solver: CpSolver) -> Timetable:
        chosen = (stay for stays in self.stays.values() for stay in stays if solver.value(stay.chosen))
        room = {(stay.element.id, stay.start): stay.room for stay in chosen}
        real: dict[tuple[str, int], tuple[str, ...]] = defaultdict(tuple)
        for stay in self.real_stays:
            if solver.value(stay.chosen):
                real[stay.element.id, stay.start] += (stay.room,)
        found = ((each.id, start) for each, start, held in self.meetings(self.elements) if solver.value(held))
        return Timetable(
            tuple(Meeting(key[0], self.grid.cell(key[1]), room.get(key, ""), real[key]) for key in found)
        )

    def _add_meetings(self, element: Element) -> None:
        weeks, weekly = self.problem.weeks_of(element), self.problem.weekly_count(element)
        week_size = self.grid.days * self.grid.periods
        starts = self.starts[element.id] = {}
        slots: dict[int, list[IntVar]] = defaultdict(list)
        all_weekly = weekly * len(weeks) == element.count
        # After so many weeks every meeting of it comes again, so it needs no variable of its own.
        interval = 1 if all_weekly else 2 if self.problem.has_fortnightly(element) else self.grid.weeks
        for cell in indices(self.part.opening(element).starts):
            slot = slots[cell % week_size]
            earlier = (starts[each] for each in range(cell, -1, -interval * week_size) if each in starts)
            starts[cell] = twin if (twin := next(earlier, None)) is not None else self.new()
            slot.append(starts[cell])
        required = element.id in self.part.ids
        self.sat.add_linear_constraint(sum(starts.values()), element.count * required, element.count)
        if required and weekly and not all_weekly:
            kept = [(self.new(), slot) for slot in slots.values() if len(slot) == len(weeks)]
            for every_week, slot in kept:
                self.sat.add_bool_and(slot).only_enforce_if(every_week)
            self.sat.add(sum(every_week for every_week, _slot in kept) >= weekly)
        for pin in self.part.pins_of.get(element.id, ()):
            self.sat.add(starts.get(self.grid.index(pin.cell), self._never) == 1)

    def _add_rooms(self, element: Element) -> None:
        opening = self.part.opening(element)
        pins = self.part.pins_of.get(element.id, ())
        pinned = {self.grid.index(pin.cell): pin.room for pin in pins if pin.room}
        for start, held in self.starts[element.id].items():
            if start in pinned or (opening.needs_room and len(opening.rooms) <= _MOST_ROOMS):
                rooms = sorted(opening.rooms & {pinned[start]} if start in pinned else opening.rooms)
                for stay in self._choose(element, start, rooms, held):
                    self.stays[element.id].append(stay)
                    for choices in self.problem.room[stay.room].sets:
                        self.real_stays += self._choose(element, start, list(choices), stay.chosen)

    def _choose(self, element: Element, start: int, rooms: list[str], held: IntVar) -> list[Stay]:
        if len(rooms) == 1:
            return [Stay(element, start, rooms[0], held)]
        stays = [Stay(element, start, room, self.new()) for room in rooms]
        self.sat.add_exactly_one(~held, *(stay.chosen for stay in stays))
        return stays

    def _forbid_clashes(self, budget: CpSatBudget) -> None:
        diaries: dict[Person | str, list[Element]] = defaultdict(list)
        for element in self.elements:
            for owner in self.problem.people_of[element.id] or [element.id]:
                diaries[owner].append(element)
        distinct = {tuple(each.id for each in diary): diary for diary in diaries.values()}
        for lessons in budget.while_it_lasts(distinct.values()):
            if len(lessons) > 1 or lessons[0].length > 1:
                for week in self.alike_weeks(lessons):
                    self.one_at_a_time(week.held(lessons))

    def one_at_a_time(self, cells: Iterable[list[IntVar]]) -> None:
        for meetings in cells:
            if len(meetings) > 1:
                self.sat.add_at_most_one(meetings)

    def all_stays(self) -> list[Stay]:
        return [*(stay for stays in self.stays.values() for stay in stays), *self.real_stays]

    def _share_rooms(self) -> None:
        guests = defaultdict(list)
        for stay in self.all_stays():
            if not self.problem.room[stay.room].sets:
                for cell in range(stay.start, stay.start + stay.element.length):
                    guests[stay.room, cell].append(stay.chosen)
        self.one_at_a_time(guests.values())
        wanting = [(each, rooms) for each in self.elements if (rooms := self.part.opening(each).takes_one_of)]
        for rooms in dict.fromkeys(rooms for _each, rooms in wanting if len(rooms) > _MOST_ROOMS):
            for meetings in self.held(each for each, own in wanting if own <= rooms):
                if len(meetings) > len(rooms):
                    self.sat.add(sum(meetings) <= len(rooms))
