"""Place bundles, hardest first, each where it evicts least. What keeps failing grows heavier."""

from scheduling.core.search.native.jit import entry, inlined, kernel
from scheduling.core.search.native.records import Constant, Ints, Record
from scheduling.core.search.placing.start_choice import StartChoice, best_start
from scheduling.core.search.placing.trial import try_start
from scheduling.core.search.randomness import below
from scheduling.core.search.state import lift, may_start, put, suite_of
from scheduling.core.search.tables import NOWHERE, Search, Snapshot

UNIT_WEIGHT = 1024
_PATIENCE = 200
_SWEEPS_BETWEEN_FADES = 10


class Placing(Record):
    choice: StartChoice
    weight_step: Constant
    aversion_step: Constant
    queue: Ints
    """The bundles to place, hardest first."""
    settling: Constant = 0
    """In a repair, so many at the head of the queue first try the place that they had."""
    admitted: int = 0
    waiting: Ints
    """Those admitted and not placed."""
    waiting_count: int = 0
    patience: int = 0
    """The steps left before the next bundle is admitted, although others still wait."""
    backlog: int = 0
    """So many could not be placed with patience, and no longer hold up the queue."""
    best: Snapshot
    fewest_unplaced: int
    best_is_saved: int = 0
    steps: int = 0


@entry
def place_some(search: Search, placing: Placing, steps: int) -> None:
    for _ in range(steps):
        if placing.patience <= 0 or placing.waiting_count < placing.backlog:
            placing.backlog = placing.waiting_count
        if placing.admitted < placing.settling:
            _settle(search, placing, _admit(placing))
        elif placing.admitted < len(placing.queue) and placing.waiting_count <= placing.backlog:
            _place(search, placing, _admit(placing), True)
        elif placing.waiting_count:
            placing.patience -= 1
            _place(search, placing, _next_waiting(search, placing), False)
        else:
            break
        placing.steps += 1
        if placing.steps % (_SWEEPS_BETWEEN_FADES * search.bundles.count) == 0:
            _fade(placing)
        if search.state.unplaced < placing.fewest_unplaced:
            placing.fewest_unplaced = search.state.unplaced
            placing.best_is_saved = 0
    _save_best(search, placing)


@inlined
def _admit(placing: Placing) -> int:
    placing.admitted += 1
    placing.patience = _PATIENCE
    return placing.queue[placing.admitted - 1]


@kernel
def _fade(placing: Placing) -> None:
    """Let old failures fade, or every weight would end up too large for a new one to matter."""
    weight = placing.choice.trial.weight
    for bundle in range(len(weight)):
        weight[bundle] -= (weight[bundle] - UNIT_WEIGHT) // 10
    for place in range(len(placing.choice.aversion) if placing.aversion_step else 0):
        placing.choice.aversion[place] -= placing.choice.aversion[place] >> 5


@kernel
def _settle(search: Search, placing: Placing, bundle: int) -> None:
    home = search.bundles.home[bundle]
    fits = may_start(search, bundle, home) and not try_start(search, placing.choice.trial, bundle, home, 1)
    for lesson in search.bundles.lessons[bundle]:
        fits = fits and suite_of(search, lesson) == search.rooms.home[lesson]
    if fits:
        put(search, bundle, home)
    else:
        _wait(placing, bundle)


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
    trial = placing.choice.trial
    start = best_start(search, placing.choice, bundle, first_time)
    if start == NOWHERE:
        _wait(placing, bundle)
        return
    if trial.evictions:
        _save_best(search, placing)
        trial.weight[bundle] += placing.weight_step + below(search, UNIT_WEIGHT // 8)
        placing.choice.aversion[bundle * search.calendar.cells + start] += placing.aversion_step
    for other in trial.evicted[: trial.evictions]:
        lift(search, other)
        _wait(placing, other)
    put(search, bundle, start)
