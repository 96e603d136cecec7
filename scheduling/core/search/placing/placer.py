"""Run the placing kernel on one timetable."""

from typing import NamedTuple

import numpy as np

from scheduling.core.search.budget import Budget, Pace
from scheduling.core.search.copies import snapshot
from scheduling.core.search.placing.order import hardest_first
from scheduling.core.search.placing.place import UNIT_WEIGHT, Placing, place_some
from scheduling.core.search.placing.start_choice import StartChoice
from scheduling.core.search.placing.trial import Trial
from scheduling.core.search.tables import NOWHERE, Search, Snapshot

# One step of placing takes about as long as this many moves.
_MOVES_A_STEP = 20


class PlacingStyle(NamedTuple):
    """What grows when a bundle forces its way in: the price of evicting it, and of that start."""

    weight_step: int
    aversion_step: int


STUBBORN = PlacingStyle(UNIT_WEIGHT, 0)
RESTLESS = PlacingStyle(UNIT_WEIGHT // 4, UNIT_WEIGHT * 3 // 4)


class Placer:
    """Places what the search has not placed yet. What has a home tries that first, in a random order."""

    def __init__(
        self, search: Search, budget: Budget, random: np.random.Generator, style: PlacingStyle = STUBBORN
    ) -> None:
        self.search = search
        bundles, cells = search.bundles.count, search.calendar.cells
        queue = hardest_first(search, random)
        queue = queue[search.state.start[queue] == NOWHERE]
        has_home = search.bundles.home[queue] != NOWHERE
        trial = Trial(
            weight=UNIT_WEIGHT + random.integers(UNIT_WEIGHT // 8, size=bundles),
            evicted=np.zeros(bundles),
            evicted_in=np.zeros(bundles),
            room_taken_in=np.zeros(len(search.state.rooms.first)),
            room_taken_for=np.zeros(len(search.state.rooms.first)),
            suspects=np.zeros(bundles),
        )
        self._placing = Placing(
            choice=StartChoice(
                trial=trial, scores=np.zeros(cells), aversion=np.zeros(bundles * cells, np.int32)
            ),
            **style._asdict(),
            queue=np.concatenate([random.permutation(queue[has_home]), queue[~has_home]]),
            settling=int(has_home.sum()),
            waiting=np.zeros(bundles),
            best=snapshot(search),
            fewest_unplaced=search.state.unplaced,
        )
        self._pace = Pace(budget, steps=200)

    @property
    def finished(self) -> bool:
        return self._placing.admitted == len(self._placing.queue) and not self._placing.waiting_count

    @property
    def best(self) -> Snapshot:
        return self._placing.best

    @property
    def unplaced(self) -> int:
        return self._placing.fewest_unplaced

    @property
    def steps(self) -> int:
        return self._placing.steps * _MOVES_A_STEP

    def work(self) -> None:
        with self._pace.slice() as steps:
            place_some(self.search, self._placing, steps)
