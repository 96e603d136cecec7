"""What one group, teacher or room has in each cell, subgroup by subgroup."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from itertools import accumulate, combinations
from operator import or_
from typing import NamedTuple

from scheduling.core.grid import Cell, Grid
from scheduling.models import Participant
from scheduling.services.bridge.participants import MOST_LANES
from scheduling.services.published.sheets.shapes import Entry
from scheduling.services.published.sheets.week_rows import WeekRows


class LaneCell(NamedTuple):
    entries: tuple[Entry, ...] = ()
    window: int = 0
    """The term weeks in which it is one."""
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
        weeks: WeekRows,
    ) -> None:
        self._grid, self._weeks = grid, weeks
        self._closed = set(participant.closed)
        self._has_windows = participant.role != Participant.Role.ROOM
        self._held: dict[Cell, list[Entry]] = defaultdict(list)
        self._sets, self._attending = _attending(participant, list(entries), smallest_parts)
        self.stacks = self._sets > MOST_LANES
        self.masks = [(1 << self._sets) - 1] if self.stacks else [1 << bit for bit in range(self._sets)]
        for entry in self._attending:
            for week in (meeting.week or 0 for meeting in entry.meetings):
                if not weeks.term_week or entry.term_weeks & weeks.shown_on(week):
                    for period in range(entry.period, entry.period + entry.lesson.length):
                        self._held[Cell(week, entry.day, period)].append(entry)

    def periods_used(self, day: int) -> set[int]:
        return {cell.period for cell in self._held if cell.day == day and cell in self._grid}

    def day(self, day: int, *, lanes_alternate: bool = False) -> dict[int, list[list[LaneCell]]]:
        """For each week of the cycle and each period, a slot for each lane.

        `lanes_alternate` says that a lane's weeks are not neighbours, and so cannot be merged alone.
        """
        weeks = self._weeks
        slots = {week: self._slots(week, day) for week in range(self._grid.weeks) if weeks.shown_on(week)}
        for period in () if weeks.term_week else self.periods_used(day):
            self._gather([each[period] for each in slots.values()], lanes_alternate)
        return slots

    def _slots(self, week: int, day: int) -> list[list[LaneCell]]:
        cells = [Cell(week, day, period) for period in range(self._grid.periods)]
        held, shown = [self._held.get(cell, []) for cell in cells], self._weeks.shown_on(week)
        waiting = [[0] * len(cells) for _lane in self.masks]
        for bit in range(self._sets) if self._has_windows and sum(map(bool, held)) > 1 else ():
            busy = [shown & _weeks_of(self._in_lane(entries, 1 << bit)) for entries in held]
            before, after = list(accumulate(busy, or_)), list(accumulate(busy[::-1], or_))[::-1]
            for period in range(len(cells)):
                waiting[0 if self.stacks else bit][period] |= before[period] & after[period]
        return [
            [self._slot(cell, lane, own[cell.period]) for lane, own in zip(self.masks, waiting, strict=True)]
            for cell in cells
        ]

    def _in_lane(self, entries: Iterable[Entry], lane: int) -> tuple[Entry, ...]:
        return tuple(entry for entry in entries if self._attending[entry] & lane)

    def _slot(self, cell: Cell, lane: int, waiting: int) -> LaneCell:
        is_closed = bool(self._closed) and self._grid.index(cell) in self._closed
        window = 0 if is_closed else waiting
        if cell not in self._held or not (held := self._in_lane(self._held[cell], lane)):
            return LaneCell((), window, is_closed)
        shown, attending = self._weeks.shown_on(cell.week), self._attending
        clash = any(cell in entry.clashes_at for entry in held) or any(
            attending[one] & attending[other] & lane and one.term_weeks & other.term_weeks & shown
            for one, other in combinations(held, 2)
        )
        return LaneCell(held, window & ~_weeks_of(held), clash=clash)

    def _gather(self, rows: list[list[LaneCell]], lanes_alternate: bool) -> None:
        """Join one period's slots, by week and lane, so that a lesson that skips weeks is written once."""
        lanes = range(len(self.masks))
        for lane in lanes:
            slots = [row[lane] for row in rows]
            if self._weeks.is_folded or any(entry.skips_weeks for slot in slots for entry in slot.entries):
                joined = _joined(slots)
                for row in rows:
                    row[lane] = joined
        slots = [slot for row in rows for slot in row]
        skipping = (each for slot in slots for each in slot.entries if each.skips_weeks)
        if any(lanes_alternate or self._attending[each].bit_count() > 1 for each in skipping):
            joined = _joined(slots)
            for row in rows:
                row[:] = [joined] * len(lanes)


def _weeks_of(entries: Iterable[Entry]) -> int:
    return reduce(or_, (entry.term_weeks for entry in entries), 0)


def _joined(slots: Sequence[LaneCell]) -> LaneCell:
    """The lessons are in the order in which they begin."""
    entries = {entry for slot in slots for entry in slot.entries}
    return LaneCell(
        tuple(sorted(entries, key=lambda each: (each.term_weeks & -each.term_weeks, each.meetings[0].pk))),
        window=reduce(or_, (slot.window for slot in slots)),
        closed=all(slot.closed for slot in slots),
        clash=any(slot.clash for slot in slots),
    )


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
