"""What one group, teacher or room has in each cell, subgroup by subgroup."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from operator import or_
from typing import NamedTuple

from scheduling.core.grid import Cell, Grid
from scheduling.models import Participant
from scheduling.services.bridge.participants import MOST_LANES
from scheduling.services.published.sheets.shapes import Entry


class LaneCell(NamedTuple):
    entries: tuple[Entry, ...] = ()
    window: bool = False
    closed: bool = False
    clash: bool = False


class Lanes:
    """Each set of students who always sit together is a bit. A teacher or room is a single bit."""

    def __init__(
        self,
        participant: Participant,
        entries: Iterable[Entry],
        smallest_parts: Mapping[str, Sequence[str]],
        grid: Grid,
    ) -> None:
        self._grid = grid
        self._closed = set(participant.closed)
        self._has_windows = participant.role != Participant.Role.ROOM
        self._held: dict[Cell, list[tuple[Entry, int]]] = defaultdict(list)
        sets, attending = _attending(participant, list(entries), smallest_parts)
        self.stacks = sets > MOST_LANES
        self.masks = [(1 << sets) - 1] if self.stacks else [1 << bit for bit in range(sets)]
        for entry, bits in attending.items():
            for meeting in entry.meetings:
                for period in range(entry.period, entry.period + entry.lesson.length):
                    self._held[Cell(meeting.week or 0, entry.day, period)].append((entry, bits))

    def periods_used(self, day: int) -> set[int]:
        return {cell.period for cell in self._held if cell.day == day and cell in self._grid}

    def day(self, week: int, day: int) -> list[list[LaneCell]]:
        """For each period, a slot for each lane."""
        cells = [Cell(week, day, period) for period in range(self._grid.periods)]
        busy = [reduce(or_, (bits for _, bits in self._held.get(cell, ())), 0) for cell in cells]
        slots = []
        for period, cell in enumerate(cells):
            waiting = reduce(or_, busy[:period], 0) & reduce(or_, busy[period + 1 :], 0)
            slots.append([self._slot(cell, lane, waiting) for lane in self.masks])
        return slots

    def _slot(self, cell: Cell, lane: int, waiting: int) -> LaneCell:
        if held := [(entry, bits & lane) for entry, bits in self._held.get(cell, ()) if bits & lane]:
            shares = [bits for _, bits in held]
            return LaneCell(tuple(entry for entry, _ in held), clash=sum(shares) != reduce(or_, shares))
        if self._grid.index(cell) in self._closed:
            return LaneCell(closed=True)
        return LaneCell(window=self._has_windows and bool(waiting & lane))


def _attending(
    participant: Participant, entries: Sequence[Entry], smallest_parts: Mapping[str, Sequence[str]]
) -> tuple[int, dict[Entry, int]]:
    """The number of sets of students, and the bits of those who attend each entry."""
    if participant.role != Participant.Role.GROUP:
        return 1, dict.fromkeys(entries, 1)
    related = set(participant.related)
    named = {name for entry in entries for name in entry.lesson.groups if name in related}
    taught_as: dict[str, set[str]] = {part: set() for part in participant.smallest_parts}
    for name in named:
        for part in taught_as.keys() & smallest_parts[name]:
            taught_as[part].add(name)
    sets = list(dict.fromkeys(frozenset(names) for names in taught_as.values()))
    bits = {name: sum(1 << bit for bit, names in enumerate(sets) if name in names) for name in named}
    return len(sets), {
        entry: reduce(or_, (bits.get(name, 0) for name in entry.lesson.groups), 0) for entry in entries
    }
