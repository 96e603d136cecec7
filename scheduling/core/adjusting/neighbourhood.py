"""The part of a timetable that decides how a few lessons may move."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Protocol

from scheduling.core.check import Verdict, check
from scheduling.core.grid import Cell, Grid
from scheduling.core.problem import Problem
from scheduling.core.timetable import Meeting, Timetable


@dataclass(frozen=True)
class Neighbourhood:
    """Enough of a problem that `check(around=)` says of some elements what it says in the whole."""

    problem: Problem
    """It has no pins: they bind later solves, and a pinned meeting is simply not picked up."""
    meetings: tuple[Meeting, ...]
    pinned: frozenset[Meeting] = frozenset()
    _verdicts: dict[frozenset[str], Verdict] = field(default_factory=dict, compare=False, repr=False)

    def verdict(self, around: frozenset[str]) -> Verdict:
        """On the timetable as it stands."""
        if around not in self._verdicts:
            self._verdicts[around] = check(self.problem, Timetable(self.meetings), around=around)
        return self._verdicts[around]

    @cached_property
    def in_cell(self) -> Mapping[Cell, Sequence[Meeting]]:
        found = defaultdict(list)
        for meeting in self.meetings:
            for cell in cells_taken(meeting.cell, self.problem.element[meeting.element].length):
                found[cell].append(meeting)
        return dict(found)


class Source(Protocol):
    """A timetable that may be too large to read whole."""

    def near(self, keys: Collection[str], rooms: Collection[str] = ()) -> Neighbourhood:
        """The neighbourhood of these elements, and whatever is held in `rooms`."""

    def taken(self, rooms: Collection[str]) -> Mapping[str, int]:
        """For each of the rooms, a mask of the cells in which it cannot take another lesson."""

    @property
    def room_use(self) -> Mapping[str, int]:
        """How many meetings each room holds."""


def mask_of(grid: Grid, first: Cell, length: int) -> int:
    """A bit for each cell that a meeting takes, at the cell's index."""
    return ((1 << length) - 1) << grid.index(first)


def cells_taken(first: Cell, length: int) -> list[Cell]:
    return [first, *(Cell(first.week, first.day, first.period + later) for later in range(1, length))]
