"""Run the placing kernel: every thread races from a seed of its own."""

from collections.abc import Callable
from functools import partial

import numpy as np

from scheduling.core.options import Phase
from scheduling.core.search import entries
from scheduling.core.search.budget import Budget, Pace
from scheduling.core.search.crew import Crew
from scheduling.core.search.placing.order import hardest_first
from scheduling.core.search.tables import NOWHERE, Search, Snapshot
from scheduling.core.search.worker import new_placing, new_search

# What one step of placing counts for in a budget of steps: it takes about as long as this many moves.
_STEP_COST = 20
_STEPS_BEFORE_DOUBT = 20_000


class _Placer:
    def __init__(self, model: Search, budget: Budget, random: np.random.Generator) -> None:
        self.search = new_search(model, random)
        self.placing = new_placing(self.search, hardest_first(self.search, random), random)
        self._pace = Pace(budget, steps=200, seconds=0.01)

    @property
    def finished(self) -> bool:
        return self.placing.admitted == len(self.placing.queue) and not self.placing.waiting_count

    def work(self) -> None:
        self._pace.run(partial(entries.place, self.search, self.placing))


def place(
    model: Search,
    budget: Budget,
    crew: Crew,
    random: np.random.Generator,
    share: float,
    is_hopeless: Callable[[], bool],
) -> Snapshot:
    """Place all that can be placed within the share of the budget, and return the fullest timetable."""
    placers = [_Placer(model, budget, child) for child in random.spawn(crew.size)]
    fewest, found_at = model.state.unplaced, 0
    while True:
        crew.each(_Placer.work, placers)
        best = min(placers, key=lambda placer: placer.placing.fewest_unplaced)
        steps = placers[0].placing.steps
        budget.steps = steps * _STEP_COST
        if best.placing.fewest_unplaced < fewest:
            fewest, found_at = best.placing.fewest_unplaced, steps
        budget.report(Phase.PLACING, fewest, float)
        stalled = steps > 2 * found_at + _STEPS_BEFORE_DOUBT
        if best.finished or budget.spent >= share or (stalled and is_hopeless()):
            return best.placing.best
