"""The part of a timetable that decides how a few lessons may move."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Protocol

from scheduling.core.check import Verdict, check, neighbours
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


class WholeSource:
    """A `Source` over a timetable that is in memory."""

    def __init__(self, whole: Neighbourhood) -> None:
        self._whole = whole

    def near(self, keys: Collection[str], rooms: Collection[str] = ()) -> Neighbourhood:
        problem, meetings = self._whole.problem, self._whole.meetings
        around = problem.element.keys() & keys
        joining = [rule for rule in problem.rules_in_force if rule.joins_lessons]
        rules = [rule for rule in joining if not rule.reach(problem).isdisjoint(around)]
        near = {each.element for each in neighbours(problem, meetings, around, rules)}
        near.update(
            each.element for each in meetings if rooms and not set(each.rooms_taken).isdisjoint(rooms)
        )
        return Neighbourhood(
            problem, tuple(each for each in meetings if each.element in near), self._whole.pinned
        )

    def taken(self, rooms: Collection[str]) -> Mapping[str, int]:
        return {name: self._masks.get(name, 0) for name in rooms}

    @cached_property
    def room_use(self) -> Mapping[str, int]:
        return Counter(each.room for each in self._whole.meetings)

    @cached_property
    def _masks(self) -> dict[str, int]:
        """A virtual room is never full itself."""
        masks = masks_by_room(self._whole.problem, self._whole.meetings)
        return {name: mask for name, mask in masks.items() if not self._whole.problem.room[name].sets}


def masks_by_room(problem: Problem, meetings: Iterable[Meeting]) -> dict[str, int]:
    """The cells that the meetings take in each room."""
    found: dict[str, int] = defaultdict(int)
    for each in meetings:
        for name in each.rooms_taken:
            found[name] |= mask_of(problem.grid, each.cell, problem.element[each.element].length)
    return found


def mask_of(grid: Grid, first: Cell, length: int) -> int:
    """A bit for each cell that a meeting takes, at the cell's index."""
    return ((1 << length) - 1) << grid.index(first)


def cells_taken(first: Cell, length: int) -> list[Cell]:
    return [first, *(Cell(first.week, first.day, first.period + later) for later in range(1, length))]
