"""Rooms that are wanted for more lessons than they have open cells."""

from collections import defaultdict
from collections.abc import Iterator
from functools import reduce
from operator import or_

from scheduling.core.proofs.conflict import Cause, Conflict
from scheduling.core.proofs.part import Part

# Comparing the sets with each other is quadratic. The smallest are the likeliest to be too small.
_MOST_ROOM_SETS = 150
_MOST_CELL_SETS = 3


def overbooked_rooms(part: Part) -> Iterator[Conflict]:
    wanted: dict[frozenset[str], dict[int, int]] = defaultdict(lambda: defaultdict(int))
    for element in part.elements:
        opening = part.opening(element)
        if opening.takes_one_of:
            wanted[opening.takes_one_of][opening.cells] += element.periods
    if not wanted:
        return
    open_in = {room: part.open_in(room) for room in part.problem.room}
    for rooms in dict.fromkeys([*sorted(wanted, key=len)[:_MOST_ROOM_SETS], frozenset().union(*wanted)]):
        loads = [each for others, by_cells in wanted.items() if others <= rooms for each in by_cells.items()]
        cell_sets = sorted({open_cells for open_cells, _periods in loads}, key=int.bit_count)
        for bounds in dict.fromkeys([reduce(or_, cell_sets), *cell_sets[:_MOST_CELL_SETS]]):
            needed = sum(periods for open_cells, periods in loads if not open_cells & ~bounds)
            available = sum((open_in[room] & bounds).bit_count() for room in rooms)
            if needed > available:
                lessons = [
                    each
                    for each in part.elements
                    if (own := part.opening(each)).takes_one_of
                    and own.takes_one_of <= rooms
                    and not own.cells & ~bounds
                ]
                names = tuple(sorted(rooms))
                yield part.conflict(Cause.ROOMS, lessons, rooms=names, needed=needed, available=available)
