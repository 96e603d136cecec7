"""A move: some bundles, each with a new start, and the suites that their lessons would like."""

from scheduling.core.search.native.jit import inlined
from scheduling.core.search.native.records import Ints, Longs, Record
from scheduling.core.search.state import suite_of
from scheduling.core.search.tables import Search

LONGEST_CHAIN = 64


class ChainMove(Record):
    number: int = 0
    size: int = 0
    bundles: Ints
    targets: Ints
    goes_back: Ints
    moved_in: Longs
    """For each bundle, the number of the last move that it was in."""
    old_suite: Ints
    new_suite: Ints
    change: int = 0
    touched_count: int = 0
    touched: Ints
    touched_in: Longs
    new_amounts: Ints


@inlined
def begin(move: ChainMove) -> None:
    move.number += 1
    move.size = 0


@inlined
def includes(move: ChainMove, bundle: int) -> bool:
    return move.moved_in[bundle] == move.number


@inlined
def add(search: Search, move: ChainMove, bundle: int, target: int) -> None:
    move.moved_in[bundle] = move.number
    move.bundles[move.size] = bundle
    move.targets[move.size] = target
    move.size += 1
    for lesson in search.bundles.lessons[bundle]:
        move.old_suite[lesson] = move.new_suite[lesson] = suite_of(search, lesson)
