"""One thread's timetable, and the scratch space of its kernels."""

import numpy as np

from scheduling.core.search import entries
from scheduling.core.search.improving.anneal import Annealing
from scheduling.core.search.improving.focus import POCKETS, Focus
from scheduling.core.search.improving.journal import Journal
from scheduling.core.search.improving.move import LONGEST_CHAIN, Move
from scheduling.core.search.placing.place import UNIT_WEIGHT, Placing
from scheduling.core.search.placing.trial import Trial
from scheduling.core.search.tables import Search, Snapshot

KNOBS = np.zeros(32, np.int64)
KNOBS[:10] = [200, 30, 30, 50, 3, 70, 10, 50, 20, 15]


def new_search(model: Search, random: np.random.Generator) -> Search:
    state = model.state.copy()
    state.random = int(random.integers(1 << 62))
    return model.replace(state=state)


def snapshot(search: Search) -> Snapshot:
    return Snapshot(start=search.state.start, suite=search.state.suite).copy()


def new_placing(search: Search, queue: np.ndarray, random: np.random.Generator) -> Placing:
    bundles = search.bundles.count
    trial = Trial(
        weight=UNIT_WEIGHT + random.integers(UNIT_WEIGHT // 8, size=bundles),
        evicted=np.zeros(bundles),
        evicted_in=np.zeros(bundles),
        room_taken_in=np.zeros(len(search.state.room_holder)),
        suspects=np.zeros(bundles),
    )
    return Placing(
        trial=trial,
        queue=queue,
        waiting=np.zeros(bundles),
        bids=np.zeros(search.calendar.cells),
        best=snapshot(search),
        fewest_unplaced=search.state.unplaced,
        knobs=KNOBS,
    )


def new_annealing(search: Search, movable: np.ndarray, journal: Journal) -> Annealing:
    lessons, constraints = len(search.rooms.bundle), search.constraints.count
    move = Move(
        bundles=np.zeros(LONGEST_CHAIN),
        targets=np.zeros(LONGEST_CHAIN),
        goes_back=np.zeros(LONGEST_CHAIN),
        moved_in=np.zeros(search.bundles.count),
        old_suite=np.zeros(lessons),
        new_suite=np.zeros(lessons),
        touched=np.zeros(constraints),
        touched_in=np.zeros(constraints),
        new_amounts=np.zeros(constraints),
    )
    return Annealing(
        move=move,
        focus=Focus(pockets=np.zeros(POCKETS)),
        journal=journal,
        movable=np.flatnonzero(movable),
        is_movable=movable,
        knobs=KNOBS,
    )
