"""Make a move in stages, cheapest first, and take it back as soon as it is sure to cost too much."""

from scheduling.core.search.improving.move import ChainMove
from scheduling.core.search.improving.rooming import change_suites, restore_suites
from scheduling.core.search.native.jit import inlined, kernel
from scheduling.core.search.scoring import beyond_mending, measure
from scheduling.core.search.state import (
    hold_people,
    people_are_free,
    release_people,
    set_cells,
    start_cost,
    suite_cost,
    toggle_days,
)
from scheduling.core.search.tables import Search


@kernel
def attempt(search: Search, move: ChainMove, allowance: int) -> bool:
    """Make the move if it keeps every must and adds no more than the allowance to the cost.

    `move.change` starts as if the move mended all that it touches, and only grows. After a success,
    call `commit` or `undo`.
    """
    move.change = _toggle_all(search, move) - _collect_what_it_touches(search, move)
    if move.change > allowance:
        _toggle_back(search, move)
        return False
    for index in range(move.size):
        set_cells(search, move.bundles[index], move.targets[index])
    if len(search.rooms.bundle):
        move.change += change_suites(search, move)
    if move.change <= allowance and _remeasure(search, move, allowance) and _change_holders(search, move):
        return True
    _restore(search, move)
    return False


@inlined
def commit(search: Search, move: ChainMove) -> None:
    for index in range(move.size):
        search.state.start[move.bundles[index]] = move.targets[index]
    for index in range(move.touched_count):
        search.state.amount[move.touched[index]] = move.new_amounts[index]
    search.state.cost += move.change


@kernel
def undo(search: Search, move: ChainMove) -> None:
    _restore_holders(search, move, move.size)
    _restore(search, move)


@kernel
def _toggle_all(search: Search, move: ChainMove) -> int:
    change = 0
    for index in range(move.size):
        bundle, target = move.bundles[index], move.targets[index]
        start = search.state.start[bundle]
        if start != target:
            change += toggle_days(search, bundle, start) + toggle_days(search, bundle, target)
            change += start_cost(search, bundle, target) - start_cost(search, bundle, start)
    return change


@kernel
def _toggle_back(search: Search, move: ChainMove) -> None:
    """Most moves end here. With no use for the cost, the compiler leaves out the looking up."""
    for index in range(move.size):
        bundle = move.bundles[index]
        toggle_days(search, bundle, move.targets[index])
        toggle_days(search, bundle, search.state.start[bundle])


@inlined
def _collect_what_it_touches(search: Search, move: ChainMove) -> int:
    """List the constraints to measure again. Return what they and the suites cost now."""
    constraints = search.constraints
    cost = count = 0
    for index in range(move.size):
        bundle = move.bundles[index]
        start = search.state.start[bundle]
        for lesson in search.bundles.lessons[bundle]:
            cost += suite_cost(search, lesson, start, move.old_suite[lesson])
        stays = start == move.targets[index]
        for each in search.bundles.room_constraints[bundle] if stays else search.bundles.constraints[bundle]:
            if move.touched_in[each] != move.number:
                move.touched_in[each] = move.number
                move.touched[count] = each
                count += 1
                if search.state.amount[each] and not constraints.must[each]:
                    cost += search.state.amount[each] * constraints.weight[each]
    move.touched_count = count
    return cost


@inlined
def _remeasure(search: Search, move: ChainMove, allowance: int) -> bool:
    for index in range(move.touched_count):
        constraint = move.touched[index]
        amount = move.new_amounts[index] = measure(search, constraint)
        if search.constraints.must[constraint]:
            if beyond_mending(search, constraint, amount):
                return False
        else:
            move.change += amount * search.constraints.weight[constraint]
            if move.change > allowance:
                return False
    return True


@inlined
def _change_holders(search: Search, move: ChainMove) -> bool:
    """This fails, rarely, when bundles of different shapes meet half way."""
    for bundle in move.bundles[: move.size]:
        release_people(search, bundle, search.state.start[bundle])
    for index in range(move.size):
        if not people_are_free(search, move.bundles[index], move.targets[index]):
            _restore_holders(search, move, index)
            return False
        hold_people(search, move.bundles[index], move.targets[index])
    return True


@kernel
def _restore_holders(search: Search, move: ChainMove, arrived: int) -> None:
    for index in range(arrived):
        release_people(search, move.bundles[index], move.targets[index])
    for bundle in move.bundles[: move.size]:
        hold_people(search, bundle, search.state.start[bundle])


@kernel
def _restore(search: Search, move: ChainMove) -> None:
    if len(search.rooms.bundle):
        restore_suites(search, move)
    for bundle in move.bundles[: move.size]:
        set_cells(search, bundle, search.state.start[bundle])
    _toggle_back(search, move)
