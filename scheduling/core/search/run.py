"""The whole search: place, then improve."""

import os
from collections.abc import Callable
from functools import cache, partial

import numpy as np

from scheduling.core.explain.counts import quick_proofs
from scheduling.core.options import Options
from scheduling.core.rules.base import WEIGHT_SCALE
from scheduling.core.search.budget import Budget
from scheduling.core.search.crew import Crew
from scheduling.core.search.encode.model import Model
from scheduling.core.search.encode.timing import scaled_weight
from scheduling.core.search.improving.phase import Annealers, improve
from scheduling.core.search.placing.phase import place
from scheduling.core.search.tables import NOWHERE
from scheduling.core.timetable import Timetable

# If lessons are still left out by then, the rest of the budget makes the partial timetable usable.
_SHARE_FOR_PLACING = 0.95


def run_search(model: Model, options: Options, budget: Budget) -> tuple[Timetable, bool]:
    """Return the best timetable found, and whether it is provably the best there is."""
    random = np.random.default_rng(abs(options.seed))
    workers = options.workers or len(os.sched_getaffinity(0))
    is_hopeless = cache(lambda: bool(quick_proofs(model.problem)))
    with Crew(workers) as crew:
        best = place(
            model.search, budget, crew, random, 1 if options.first else _SHARE_FOR_PLACING, is_hopeless
        )
    movable = best.start != NOWHERE
    if options.first or not movable.any():
        return model.timetable(best), False
    with Crew(1 if budget.counts_steps else workers) as crew:
        annealers = Annealers(model.search, best, movable, crew, random)
        weights = [w for w in map(scaled_weight, model.problem.rules_in_force) if w] or [1]
        annealers.weights = min(weights), max(weights)
        best, cost = improve(annealers, budget, 0, lambda _, cost: cost / WEIGHT_SCALE)
    return model.timetable(best), cost == 0
