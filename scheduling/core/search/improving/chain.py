"""Kempe chains: move a bundle, and send whatever is in its way to where it came from.

A chain of one is a plain move, and a chain of two is a swap.
"""

from scheduling.core.search.improving.move import Move, add, begin, includes
from scheduling.core.search.native.jit import inlined, kernel
from scheduling.core.search.tables import FORBIDDEN, NOBODY, NOWHERE, Search


@inlined
def open_chain(search: Search, move: Move, bundle: int, target: int) -> None:
    begin(move)
    move.goes_back[0] = 0
    add(search, move, bundle, target)


@kernel
def close_chain(search: Search, move: Move, longest: int, keeping_rooms: int) -> bool:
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
        bundle, target = move.bundles[index], move.targets[index]
        goes_back = 1 - move.goes_back[index]
        by_weeks, by_cells = (-weeks, back) if goes_back else (weeks, forth)
        for claim in search.bundles.claims[bundle]:
            other = state.holder[claim + target]
            if other != NOBODY and not includes(move, other):
                if move.size == longest or not _displace(search, move, other, goes_back, by_weeks, by_cells):
                    return False
        if index < keeping_rooms:
            for lesson in search.bundles.lessons[bundle]:
                for room in search.rooms.suite_rooms[move.new_suite[lesson]]:
                    for cell in search.rooms.cells[lesson]:
                        holder = state.room_holder[room + target + cell]
                        if holder != NOBODY and not includes(move, search.rooms.bundle[holder]):
                            other = search.rooms.bundle[holder]
                            if move.size == longest or not _displace(
                                search, move, other, goes_back, by_weeks, by_cells
                            ):
                                return False
        index += 1
    return True


@inlined
def _displace(search: Search, move: Move, bundle: int, goes_back: int, weeks: int, cells: int) -> bool:
    target = _shifted(search, bundle, weeks, cells)
    if target == NOWHERE or search.bundles.start_cost[search.bundles.timing[bundle]][target] >= FORBIDDEN:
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
    if weeks and not search.bundles.weekly[bundle]:
        week = (week + weeks) % calendar.weeks
    return week * calendar.cells_a_week + within_week
