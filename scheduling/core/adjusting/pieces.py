"""What is picked up, where it can be put down, and what that changes."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from scheduling.core.base_problem import FORTNIGHTS
from scheduling.core.grid import Cell
from scheduling.core.problem import Problem
from scheduling.core.timetable import Meeting

Slot = tuple[Cell, ...]
"""One day and period, with a cell for each week in which a piece would be held there."""


class Piece(NamedTuple):
    """The meetings that move as one: a single meeting, or a recurring lesson's in each of its weeks."""

    element: str
    meetings: tuple[Meeting, ...]
    """Empty while it is in the tray."""
    weeks: tuple[int, ...] = ()
    """The weeks that it takes wherever it goes. A single meeting has none: it may change its week."""
    fortnightly: bool = False
    """Whether it may take the other two weeks of four instead."""

    @property
    def slot(self) -> Slot:
        return tuple(meeting.cell for meeting in self.meetings)

    def slots(self, problem: Problem) -> Iterator[Slot]:
        """Every slot of the grid, whether it fits there or not."""
        grid = problem.grid
        for weeks in dict.fromkeys(map(self._weeks_with, range(grid.weeks))):
            for day in range(grid.days):
                for period in range(grid.periods):
                    yield tuple(Cell(week, day, period) for week in weeks)

    def slot_at(self, cell: Cell) -> Slot:
        return tuple(cell._replace(week=week) for week in self._weeks_with(cell.week))

    def _weeks_with(self, week: int) -> tuple[int, ...]:
        return FORTNIGHTS[week % 2] if self.fortnightly else self.weeks or (week,)


class Shift(NamedTuple):
    """Meetings of one element and what takes their place. Either side is empty for the tray."""

    element: str
    before: tuple[Meeting, ...]
    after: tuple[Meeting, ...]

    @property
    def is_move(self) -> bool:
        """Whether it changes something, and neither gains nor loses a meeting between cells."""
        paired = len(self.before) == len(self.after) or not (self.before and self.after)
        return paired and self.before != self.after

    @property
    def reverse(self) -> "Shift":
        return Shift(self.element, self.after, self.before)


def piece_at(
    problem: Problem, meetings: Sequence[Meeting], key: str, cell: Cell, *, alone: bool = False
) -> Piece | None:
    """The meeting in a cell, with its twins in other weeks. `alone` leaves those that it is not tied to."""
    twins = {each.cell.week: each for each in meetings if each.element == key and each.cell[1:] == cell[1:]}
    if cell.week not in twins:
        return None
    element, weeks = problem.element[key], tuple(sorted(twins))
    fortnightly = weeks in FORTNIGHTS and problem.has_fortnightly(element)
    if len(twins) == 1 or (alone and not (fortnightly or problem.weekly_count(element))):
        return Piece(key, (twins[cell.week],))
    return Piece(key, tuple(sorted(twins.values())), weeks, fortnightly)


def piece_in_tray(problem: Problem, meetings: Sequence[Meeting], key: str) -> Piece | None:
    """The next piece of an element that is still to be placed. Its weekly lessons come first."""
    element = problem.element[key]
    weeks = problem.weeks_of(element)
    times = Counter(each.cell[1:] for each in meetings if each.element == key)
    missing = element.count - times.total()
    if missing <= 0:
        return None
    weekly = sum(held >= len(weeks) for held in times.values())
    if weekly < problem.weekly_count(element) and missing >= len(weeks):
        return Piece(key, (), weeks)
    if missing > 1 and problem.has_fortnightly(element):
        return Piece(key, (), FORTNIGHTS[0], fortnightly=True)
    return Piece(key, ())


def shifted(meetings: Sequence[Meeting], shifts: Sequence[Shift]) -> list[Meeting]:
    """Meetings that a shift names and that are not among these are passed over."""
    found = list(meetings)
    for meeting in (each for shift in shifts for each in shift.before):
        if meeting in found:
            found.remove(meeting)
    return found + [each for shift in shifts for each in shift.after]
