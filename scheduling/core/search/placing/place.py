"""Place bundles, hardest first, each where it evicts least. What keeps failing grows heavier."""

import math

from scheduling.core.search.chance import below
from scheduling.core.search.native.jit import inlined, kernel
from scheduling.core.search.native.records import Ints, Longs, Record
from scheduling.core.search.placing.trial import Trial, is_fixed, try_start
from scheduling.core.search.state import lift, put, start_cost, starts_of, toggle_days
from scheduling.core.search.tables import FORBIDDEN, NOBODY, NOWHERE, Search, Snapshot

# A bid is a price of evictions in its high bits, and a tie-break in these low ones.
_TIE_BITS = 12
UNIT_WEIGHT = 1024


class Placing(Record):
    trial: Trial
    queue: Ints
    """The bundles to place, hardest first."""
    admitted: int = 0
    waiting: Ints
    """Those admitted and not placed."""
    waiting_count: int = 0
    patience: int = 0
    """The steps left before the next bundle is admitted, although others still wait."""
    bids: Longs
    best: Snapshot
    fewest_unplaced: int
    best_is_saved: int = 0
    steps: int = 0
    knobs: Longs


@kernel
def place_some(search: Search, placing: Placing, steps: int) -> None:
    for _ in range(steps):
        if placing.admitted < len(placing.queue) and (not placing.waiting_count or placing.patience <= 0):
            bundle = placing.queue[placing.admitted]
            placing.admitted += 1
            placing.patience = placing.knobs[0]
            _place(search, placing, bundle, True)
        elif placing.waiting_count:
            placing.patience -= 1
            _place(search, placing, _next_waiting(search, placing), False)
        else:
            break
        placing.steps += 1
        if search.state.unplaced < placing.fewest_unplaced:
            placing.fewest_unplaced = search.state.unplaced
            placing.best_is_saved = 0
    _save_best(search, placing)


@inlined
def _next_waiting(search: Search, placing: Placing) -> int:
    index = below(search, placing.waiting_count)
    bundle = placing.waiting[index]
    placing.waiting_count -= 1
    placing.waiting[index] = placing.waiting[placing.waiting_count]
    return bundle


@inlined
def _wait(placing: Placing, bundle: int) -> None:
    placing.waiting[placing.waiting_count] = bundle
    placing.waiting_count += 1


@kernel
def _save_best(search: Search, placing: Placing) -> None:
    """Called before the timetable gets worse, so that a run of successes costs no copying."""
    if not placing.best_is_saved:
        placing.best_is_saved = 1
        for bundle in range(search.bundles.count):
            placing.best.start[bundle] = search.state.start[bundle]
        for meeting in range(len(placing.best.suite)):
            placing.best.suite[meeting] = search.state.suite[meeting]


@kernel
def _place(search: Search, placing: Placing, bundle: int, first_time: bool) -> None:
    trial = placing.trial
    start = _best_start(search, placing, bundle, first_time)
    if start == NOWHERE:
        _wait(placing, bundle)
        return
    if trial.evictions:
        _save_best(search, placing)
        trial.weight[bundle] += UNIT_WEIGHT + below(search, UNIT_WEIGHT // 8)
    for other in trial.evicted[: trial.evictions]:
        lift(search, other)
        _wait(placing, other)
    put(search, bundle, start)


@inlined
def _best_start(search: Search, placing: Placing, bundle: int, first_time: bool) -> int:
    """Try starts in the order of a cheap lower bound, until none can win. The winner's trial is left."""
    trial, starts, bids = placing.trial, starts_of(search, bundle), placing.bids
    for index in range(len(starts)):
        bids[index] = _opening_bid(search, trial, bundle, starts[index], first_time)
    best, best_bid, best_random, last = NOWHERE, FORBIDDEN, 0, NOWHERE
    while True:
        lowest = 0
        for index in range(1, len(starts)):
            if bids[index] < bids[lowest]:
                lowest = index
        if not len(starts) or bids[lowest] >= best_bid:
            break
        last, random = starts[lowest], search.state.random
        price = try_start(search, trial, bundle, last, (best_bid >> _TIE_BITS) + 1)
        bid = min(price, FORBIDDEN >> _TIE_BITS) << _TIE_BITS | bids[lowest] & ((1 << _TIE_BITS) - 1)
        if bid < best_bid:
            best, best_bid, best_random = last, bid, random
        bids[lowest] = FORBIDDEN
    if best not in (NOWHERE, last):
        random, search.state.random = search.state.random, best_random
        try_start(search, trial, bundle, best, FORBIDDEN)
        search.state.random = random
    return best


@inlined
def _opening_bid(search: Search, trial: Trial, bundle: int, start: int, first_time: bool) -> int:
    """What the clashes of people alone would cost. A free start is ranked by the wishes."""
    trial.number += 1
    price = 0
    for claim in search.bundles.claims[bundle]:
        other = search.state.holder[claim + start]
        if other != NOBODY and trial.evicted_in[other] != trial.number:
            if is_fixed(search, other) and not is_fixed(search, bundle):
                return FORBIDDEN
            trial.evicted_in[other] = trial.number
            price += trial.weight[other]
    if price or not first_time:
        return price << _TIE_BITS | below(search, 1 << _TIE_BITS)
    cost = start_cost(search, bundle, start) + toggle_days(search, bundle, start)
    toggle_days(search, bundle, start)
    return _rank(cost) << 3 | below(search, 8)


@inlined
def _rank(cost: int) -> int:
    """Squeeze a cost of either sign into nine bits, keeping the order."""
    size = min(255, int(10 * math.log2(1 + abs(cost) / 100)))
    return 256 + size if cost > 0 else 256 - size
