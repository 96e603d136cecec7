"""Give the lessons of a move their suites."""

from scheduling.core.search.improving.move import ChainMove
from scheduling.core.search.native.jit import inlined, kernel
from scheduling.core.search.randomness import below
from scheduling.core.search.state import (
    hold_suite,
    may_have,
    release_suite,
    set_suite,
    suite_cost,
    suite_is_free,
)
from scheduling.core.search.tables import FORBIDDEN, NOWHERE, Search


@kernel
def change_suites(search: Search, move: ChainMove) -> int:
    """Each lesson gets the suite that it would like, or else a free one. Return their cost."""
    for bundle in move.bundles[: move.size]:
        for lesson in search.bundles.lessons[bundle]:
            release_suite(search, lesson, search.state.start[bundle], move.old_suite[lesson])
    cost = 0
    homeless = False
    for index in range(move.size):
        for lesson in search.bundles.lessons[move.bundles[index]]:
            if _is_open(search, lesson, move.targets[index], move.new_suite[lesson]):
                cost += _take(search, lesson, move.targets[index], move.new_suite[lesson])
            else:
                move.new_suite[lesson] = NOWHERE
                homeless = True
    for index in range(move.size if homeless else 0):
        for lesson in search.bundles.lessons[move.bundles[index]]:
            if move.new_suite[lesson] == NOWHERE:
                move.new_suite[lesson] = _free_suite(search, lesson, move.targets[index])
                if move.new_suite[lesson] == NOWHERE:
                    return FORBIDDEN
                cost += _take(search, lesson, move.targets[index], move.new_suite[lesson])
    return cost


@kernel
def restore_suites(search: Search, move: ChainMove) -> None:
    for index in range(move.size):
        for lesson in search.bundles.lessons[move.bundles[index]]:
            if move.new_suite[lesson] != NOWHERE:
                release_suite(search, lesson, move.targets[index], move.new_suite[lesson])
    for bundle in move.bundles[: move.size]:
        for lesson in search.bundles.lessons[bundle]:
            hold_suite(search, lesson, search.state.start[bundle], move.old_suite[lesson])
            set_suite(search, lesson, move.old_suite[lesson])


@inlined
def related_suite(search: Search, lesson: int) -> int:
    """The suite of some meeting that shares a rule on rooms with the lesson, or else one off its menu."""
    constraints = search.bundles.room_constraints[search.rooms.bundle[lesson]]
    if not len(constraints):
        return any_suite(search, lesson)
    members = search.constraints.members[constraints[below(search, len(constraints))]]
    return search.state.suite[members[below(search, len(members))]]


@inlined
def any_suite(search: Search, lesson: int) -> int:
    """One off the menu, more often from its cheap end."""
    choices = search.rooms.choices[search.rooms.menu[lesson]]
    return choices[below(search, below(search, len(choices)) + 1)]


@inlined
def _is_open(search: Search, lesson: int, start: int, suite: int) -> bool:
    return suite_is_free(search, lesson, start, suite) and may_have(search, lesson, start, suite)


@inlined
def _take(search: Search, lesson: int, start: int, suite: int) -> int:
    hold_suite(search, lesson, start, suite)
    set_suite(search, lesson, suite)
    return suite_cost(search, lesson, start, suite)


@kernel
def _free_suite(search: Search, lesson: int, start: int) -> int:
    related = related_suite(search, lesson)
    if _is_open(search, lesson, start, related):
        return related
    for suite in search.rooms.choices[search.rooms.menu[lesson]]:
        if _is_open(search, lesson, start, suite):
            return suite
    return NOWHERE
