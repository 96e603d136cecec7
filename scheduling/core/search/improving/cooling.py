"""The temperature, from the problem's own costs and the budget that is left."""

from typing import NamedTuple

import numpy as np

from scheduling.core.search.copies import new_search
from scheduling.core.search.improving.anneal import anneal_some
from scheduling.core.search.improving.propose import Mix
from scheduling.core.search.improving.scratch import SAMPLES, new_annealing
from scheduling.core.search.tables import Search, Snapshot

# Of the lightest wish: at this temperature a move that breaks it passes once in 800 tries.
COLD = 0.15
# Of what a typical move adds to the cost, and the steps for each bundle that it takes to cool from there.
_HOT, _STEPS_FROM_HOT = 0.8, 10_000


class Cooling(NamedTuple):
    hot: float
    cold: float
    most_steps: int
    """It ends after so many even if there is budget left, since a small problem gains nothing from more."""

    def temperature(self, progress: float) -> float:
        return float(self.hot * (self.cold / self.hot) ** progress)


def plan_cooling(
    model: Search,
    start: Snapshot,
    movable: np.ndarray,
    lightest: int,
    steps: float,
    random: np.random.Generator,
) -> Cooling:
    """With few steps to spend it starts cooler, since it could not undo the melting."""
    search = new_search(model, random, start)
    annealing = new_annealing(search, movable, Mix(aimed=0))
    annealing.samples_wanted = SAMPLES
    anneal_some(search, annealing, 20 * SAMPLES, 0.0)
    rises = annealing.samples[annealing.samples > 0]
    typical, bundles = float(np.median(rises)) if len(rises) else 0, int(movable.sum())
    hot = _HOT * typical * min(1, steps / bundles / _STEPS_FROM_HOT)
    return Cooling(max(hot, lightest), COLD * lightest, 500 * bundles**3 + 50_000)
