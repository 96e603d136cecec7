"""The scratch space that the annealing kernel needs for one timetable."""

import numpy as np

from scheduling.core.search.improving.anneal import Annealing
from scheduling.core.search.improving.focus import POCKETS, Focus
from scheduling.core.search.improving.journal import MoveJournal
from scheduling.core.search.improving.move import LONGEST_CHAIN, ChainMove
from scheduling.core.search.improving.propose import Mix, Proposer
from scheduling.core.search.tables import Search

SAMPLES = 1000


def new_annealing(
    search: Search, movable: np.ndarray, mix: Mix, journal: MoveJournal | None = None
) -> Annealing:
    lessons, constraints = len(search.rooms.bundle), search.constraints.count
    return Annealing(
        move=ChainMove(
            bundles=np.zeros(LONGEST_CHAIN),
            targets=np.zeros(LONGEST_CHAIN),
            goes_back=np.zeros(LONGEST_CHAIN),
            moved_in=np.zeros(search.bundles.count),
            old_suite=np.zeros(lessons),
            new_suite=np.zeros(lessons),
            touched=np.zeros(constraints),
            touched_in=np.zeros(constraints),
            new_amounts=np.zeros(constraints),
        ),
        proposer=Proposer(
            mix=mix,
            focus=Focus(pockets=np.zeros(POCKETS)),
            movable=np.flatnonzero(movable),
            is_movable=movable,
        ),
        journal=journal or MoveJournal(shared=False, entries=[], words=[], bell=[]),
        samples=np.zeros(SAMPLES),
    )
