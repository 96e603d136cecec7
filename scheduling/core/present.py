"""The timetable that an office has already: the days and periods on which each lesson stands."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from scheduling.core.base_problem import BaseProblem
from scheduling.core.grid import Cell, Grid
from scheduling.core.timetable import Meeting, Timetable


class Slot(NamedTuple):
    """A day and a period, counted from 0, in every week that the lesson has."""

    day: int
    period: int


Slots = Mapping[str, Sequence[Slot]]
"""By the id of a lesson."""


def present_timetable(problem: BaseProblem, slots: Slots) -> Timetable:
    """Each lesson is in its first room, and has no more meetings than the load asks for. Clashes stay."""
    meetings = []
    for element in problem.elements:
        own = slots.get(element.id, ())
        cells = [Cell(week, *slot) for slot in own for week in problem.weeks_of(element)]
        room = next(iter(element.rooms), "")
        real_rooms = tuple(choices[0] for choices in problem.room[room].sets) if room else ()
        meetings += [Meeting(element.id, cell, room, real_rooms) for cell in cells[: element.count]]
    return Timetable(tuple(meetings))


def name_slots(grid: Grid, slots: Sequence[Slot]) -> str:
    week = replace(grid, weeks=1)
    return "; ".join(week.name_cell(Cell(0, *slot)) for slot in slots)
