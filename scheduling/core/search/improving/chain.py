"""Kempe chains: move a bundle, and send whatever is in its way to where it came from.

A chain of one is a plain move, and a chain of two is a swap.
"""

from scheduling.core.search.holders import first_in_way, holder_of, next_in_way
from scheduling.core.search.improving.move import ChainMove, add, begin, includes
from scheduling.core.search.native.jit import inlined, kernel
from scheduling.core.search.state import may_start, start_week
from scheduling.core.search.tables import NOBODY, NOWHERE, Search

# Whether it goes against the chain's first bundle, and by how many weeks and cells.
Shift = tuple[int, int, int]


@inlined
def open_chain(search: Search, move: ChainMove, bundle: int, target: int) -> None:
    begin(move)
    move.goes_back[0] = 0
    add(search, move, bundle, target)


@kernel
def close_chain(search: Search, move: ChainMove, longest: int, keeping_rooms: int) -> bool:
    """Add all that the chain displaces. Its first `keeping_rooms` bundles displace from rooms too."""
    calendar, state = search.calendar, search.state
    first = move.bundles[0]
    weeks = calendar.week_of[move.targets[0]] - calendar.week_of[state.start[first]]
    forth = move.targets[0] - state.start[first] - weeks * calendar.cells_a_week
    back, span = -forth, search.bundles.span[first]
    if weeks == 0 and 0 < abs(forth) < span:  # What a long lesson slides onto jumps over it.
        back = -span if forth > 0 else span

    index = 0
    while index < move.size:
        goes_back = 1 - move.goes_back[index]
        shift = (goes_back, -weeks, back) if goes_back else (goes_back, weeks, forth)
        if not _displace_from_people(search, move, index, shift, longest):
            return False
        if index < keeping_rooms and not _displace_from_rooms(search, move, index, shift, longest):
            return False
        index += 1
    return True


@inlined
def _displace_from_people(search: Search, move: ChainMove, index: int, shift: Shift, longest: int) -> bool:
    bundle, target, people = move.bundles[index], move.targets[index], search.state.people
    claims, classes = search.bundles.claims[bundle], search.bundles.claim_classes[bundle]
    for claim in range(len(claims)):
        entry = first_in_way(people, claims[claim] + target, classes[claim])
        while entry != NOBODY:
            if not _displace(search, move, holder_of(people, entry), shift, longest):
                return False
            entry = next_in_way(people, entry, classes[claim])
    return True


@inlined
def _displace_from_rooms(search: Search, move: ChainMove, index: int, shift: Shift, longest: int) -> bool:
    rooms, holders = search.rooms, search.state.rooms
    for lesson in search.bundles.lessons[move.bundles[index]]:
        for room in rooms.suite_rooms[move.new_suite[lesson]]:
            for cell in rooms.cells[lesson]:
                entry = first_in_way(holders, room + move.targets[index] + cell, rooms.classes[lesson])
                while entry != NOBODY:
                    if not _displace(search, move, rooms.bundle[holder_of(holders, entry)], shift, longest):
                        return False
                    entry = next_in_way(holders, entry, rooms.classes[lesson])
    return True


@inlined
def _displace(search: Search, move: ChainMove, bundle: int, shift: Shift, longest: int) -> bool:
    """False if the bundle is in the way and cannot join the chain."""
    if includes(move, bundle):
        return True
    if move.size == longest:
        return False
    goes_back, weeks, cells = shift
    target = _shifted(search, bundle, weeks, cells)
    if target == NOWHERE or not may_start(search, bundle, target):
        return False
    move.goes_back[move.size] = goes_back
    add(search, move, bundle, target)
    return True


@inlined
def _shifted(search: Search, bundle: int, weeks: int, cells: int) -> int:
    calendar, start = search.calendar, search.state.start[bundle]
    week = calendar.week_of[start]
    within_week = start - week * calendar.cells_a_week + cells
    if not 0 <= within_week < calendar.cells_a_week:
        return NOWHERE
    if weeks:
        week = start_week(search, bundle, week + weeks)
    return week * calendar.cells_a_week + within_week
