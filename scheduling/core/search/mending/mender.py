"""Anneal a full timetable until it breaks no must. A must that stays broken grows heavier."""

import numpy as np

from scheduling.core.search.budget import Budget, Pace
from scheduling.core.search.copies import new_search, restore, snapshot
from scheduling.core.search.improving.anneal import anneal_some
from scheduling.core.search.improving.propose import Mix
from scheduling.core.search.improving.scratch import new_annealing
from scheduling.core.search.mending.relaxation import relaxed
from scheduling.core.search.placing.placer import RESTLESS, Placer
from scheduling.core.search.tables import Search, Snapshot

_WEIGHT, _TEMPERATURE = 1000, 220.0
_MOVES_A_ROUND = 2000
_GROWTH, _FADING = 150, 0.0015
_MIX = Mix(aimed=70, new_suite=10, short_chain=6, long_chain=20, keeping_rooms=30)


class Mender:
    def __init__(self, model: Search, start: Snapshot, budget: Budget, random: np.random.Generator) -> None:
        self.finished = False
        self._search = new_search(relaxed(model, _WEIGHT), random, start)
        self._placer = Placer(self._search, budget, random, RESTLESS)
        self._annealing = new_annealing(
            self._search, model.bundles.starts.sizes[model.bundles.timing] > 0, _MIX
        )
        self._counts = self._search.constraints.weight > 0
        self._surcharge = np.zeros(model.constraints.count)
        self._pace = Pace(budget, steps=2)

    @property
    def best(self) -> Snapshot:
        """Only once it has finished does this keep the musts."""
        return snapshot(self._search)

    @property
    def steps(self) -> int:
        return self._placer.steps + self._annealing.steps

    def work(self) -> None:
        if self._placer.finished:
            with self._pace.slice() as rounds:
                self._mend(rounds)
        else:
            self._placer.work()
            if self._placer.finished:
                restore(self._search, snapshot(self._search))  # Placing does not keep the cost.

    def _mend(self, rounds: int) -> None:
        state, weight = self._search.state, self._search.constraints.weight
        for _ in range(rounds):
            anneal_some(self._search, self._annealing, _MOVES_A_ROUND, _TEMPERATURE)
            if not state.cost:
                self.finished = True
                return
            self._surcharge += _GROWTH * (state.amount > 0) - _FADING * self._surcharge
            weight[:] = (_WEIGHT + self._surcharge) * self._counts
            state.cost = int(weight @ state.amount)
