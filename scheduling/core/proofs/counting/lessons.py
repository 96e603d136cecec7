"""Lessons and pins that fail before any other lesson is considered."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from scheduling.core import cell_masks
from scheduling.core.load import Element, Person
from scheduling.core.proofs.conflict import Cause, Conflict
from scheduling.core.proofs.part import Part
from scheduling.core.timetable import Meeting


def homeless_lessons(part: Part) -> Iterator[Conflict]:
    # Lessons for which a whole kind of room is missing or too small are one trouble, with one cure.
    by_kind = defaultdict(list)
    for element in part.elements:
        opening = part.opening(element)
        if opening.needs_room and not opening.rooms:
            if _lacks_its_kind(part, element):
                by_kind[element.room_kind].append(element)
            else:
                yield part.conflict(Cause.NO_ROOM, [element])
        elif (available := _usable_cells(part, element, opening.starts, opening.cells)) < element.periods:
            yield part.conflict(Cause.LESSON, [element], needed=element.periods, available=available)
    for lessons in by_kind.values():
        yield replace(part.conflict(Cause.NO_ROOM, lessons), rules=(), pins=())


def _lacks_its_kind(part: Part, element: Element) -> bool:
    """Whether it has no room even with no rule in force."""
    asks_by_kind = bool(element.room_kind) and not element.rooms
    return asks_by_kind and not Part(part.musts, [element], (), ()).opening(element).rooms


def _usable_cells(part: Part, element: Element, starts: int, open_cells: int) -> int:
    usable = open_cells.bit_count()
    if element.count > 1 and usable < part.grid.size and part.problem.weekly_count(element):
        weeks = part.problem.weeks_of(element)
        weekly = cell_masks.covered(cell_masks.in_each_of(part.grid, starts, weeks), element.length)
        return min(usable, weekly.bit_count() + element.count % len(weeks) * element.length)
    return usable


def broken_pins(part: Part) -> Iterator[Conflict]:
    """Pins in a cell or room that their lesson cannot use, and pins that clash."""
    problem = part.problem
    holders: dict[tuple[Person | str, int], list[Meeting]] = defaultdict(list)
    for pin in part.pins:
        element = problem.element[pin.element]
        opening, first = part.opening(element), part.grid.index(pin.cell)
        is_open = part.open_in(pin.room, element.length) >> first & 1 or problem.is_never_held(element)
        room_suits = not pin.room or (pin.room in opening.rooms and is_open)
        if not (opening.starts >> first & 1 and room_suits):
            yield part.conflict(Cause.PINS, [element])
            continue
        taken: list[Person | str] = list(problem.people_of[element.id])
        if pin.room and not problem.room[pin.room].sets:
            taken.append(pin.room)
        for who in taken:
            for cell in range(first, first + element.length):
                rivals = (each for each in holders[who, cell] if each[:2] != pin[:2])
                if other := next((each for each in rivals if problem.held_together((each, pin))), None):
                    both = dict.fromkeys([problem.element[other.element], element])
                    term_weeks = problem.only_in(problem.held_together((other, pin)), pin.cell.week)
                    yield replace(part.conflict(Cause.PINS, both), pins=(other, pin), term_weeks=term_weeks)
                else:
                    holders[who, cell].append(pin)
