"""The part of a timetable that decides how a few lessons may move."""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Protocol

from scheduling.core.adjusting.pieces import Shift, shifted
from scheduling.core.check import Verdict, check, neighbours
from scheduling.core.grid import Cell, Grid
from scheduling.core.problem import Problem
from scheduling.core.rules.layout import CycleDay
from scheduling.core.term_weeks import week_numbers
from scheduling.core.timetable import Meeting, Timetable


@dataclass(frozen=True)
class Neighbourhood:
    """Enough of a problem that `check(around=)` says of some elements what it says in the whole."""

    problem: Problem
    """It has no pins: they bind later solves, and a pinned meeting is simply not picked up."""
    meetings: tuple[Meeting, ...]
    pinned: frozenset[Meeting] = frozenset()
    _verdicts: dict[Hashable, Verdict] = field(default_factory=dict, compare=False, repr=False)

    def verdict_before(self, shifts: Sequence[Shift]) -> Verdict:
        """On what the shifts can affect, as the timetable stands."""
        if (reach := self._reach(shifts)) not in self._verdicts:
            self._verdicts[reach] = self._check(self.meetings, *reach)
        return self._verdicts[reach]

    def verdict_after(self, shifts: Sequence[Shift]) -> Verdict:
        return self._check(shifted(self.meetings, shifts), *self._reach(shifts))

    def _reach(self, shifts: Sequence[Shift]) -> tuple[frozenset[str], tuple[CycleDay, ...] | None]:
        """Without term weeks a day is so soon judged that one verdict for all days serves best."""
        days = {each.cell[:2] for shift in shifts for each in (*shift.before, *shift.after)}
        keys = frozenset(shift.element for shift in shifts)
        return keys, tuple(sorted(days)) if self.problem.lists_term_weeks else None

    def _check(
        self, meetings: Sequence[Meeting], keys: Collection[str], days: Sequence[CycleDay] | None
    ) -> Verdict:
        return check(self.problem, Timetable(tuple(meetings)), around=keys, on_days=days)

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
        """For each of the rooms, the `mask_of` the times at which it cannot take another lesson."""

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
    """The times that the meetings take in each room."""
    found: dict[str, int] = defaultdict(int)
    for each in meetings:
        for name in each.rooms_taken:
            found[name] |= times_of(problem, each.element, each.cell)
    return found


def times_of(problem: Problem, key: str, first: Cell) -> int:
    return mask_of(problem.grid, first, problem.element[key].length, problem.held_in(key, first.week))


def mask_of(grid: Grid, first: Cell, length: int, term_weeks: int) -> int:
    """A bit for each period of the term that a meeting takes. Two masks overlap if the meetings clash."""
    in_a_week = ((1 << length) - 1) << first.day * grid.periods + first.period
    return in_a_week * _first_periods(term_weeks, grid.days * grid.periods)


@lru_cache(maxsize=4096)
def _first_periods(term_weeks: int, periods_a_week: int) -> int:
    return sum(1 << week * periods_a_week for week in week_numbers(term_weeks))


def cells_taken(first: Cell, length: int) -> list[Cell]:
    return [first, *(Cell(first.week, first.day, first.period + later) for later in range(1, length))]
