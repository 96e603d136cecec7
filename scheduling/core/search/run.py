"""The whole search: place, then improve."""

from collections.abc import Callable
from functools import cache, partial

import numpy as np

from scheduling.core.options import Options, Phase
from scheduling.core.proofs.counts import quick_proofs
from scheduling.core.search.budget import Budget
from scheduling.core.search.crew import Crew, usual_size
from scheduling.core.search.encode.model import Encoding
from scheduling.core.search.improving.cooling import plan_cooling
from scheduling.core.search.improving.phase import improve, lower_bound
from scheduling.core.search.improving.propose import Mix
from scheduling.core.search.improving.teams import form_team
from scheduling.core.search.priority_wishes import (
    has_huddle,
    with_only_heavy_spacing,
    with_priority_wishes_as_musts,
)
from scheduling.core.search.race import race
from scheduling.core.search.repairing.rounds import repair
from scheduling.core.search.tables import NOWHERE, Search, Snapshot
from scheduling.core.timetable import Timetable

# If lessons are still left out by then, the rest of the budget makes the partial timetable usable.
_SHARE_FOR_PLACING = 0.95
_SHARE_FOR_PRIORITY_WISHES = 0.4
_STEPS_AGAINST_HUDDLES = (500_000, 2_000_000, 8_000_000)


def run_search(model: Encoding, options: Options, budget: Budget) -> tuple[Timetable, bool]:
    """Return the best timetable found, and whether none with the same lessons can cost less."""
    random = np.random.default_rng(abs(options.seed))
    workers = options.workers or usual_size()
    with Crew(workers) as crew:
        place = _race_for(model, budget, crew, random, 1 if options.first else _SHARE_FOR_PLACING)
        if options.earlier is None or not options.earlier.meetings:
            start = _keeping_priority_wishes(model, budget, crew, random) or place(model.search)
        elif options.first:
            start = place(model.search)
        else:
            return model.timetable(repair(model, options.earlier, budget, random, place)), False
    if options.first and options.earlier is None:
        start = _without_huddles(model, start, budget, random)
    if not model.weights or options.first or (start.start == NOWHERE).all():
        return model.timetable(start), not model.weights
    best, at_lower_bound = _annealed(model, start, budget, workers, random)
    return model.timetable(best), at_lower_bound


def _without_huddles(
    model: Encoding, start: Snapshot, budget: Budget, random: np.random.Generator
) -> Snapshot:
    spacing = with_only_heavy_spacing(model.problem)
    if spacing is None or (start.start == NOWHERE).any():
        return start
    for steps in _STEPS_AGAINST_HUDDLES:
        if budget.spent >= 1 or not has_huddle(spacing, model.timetable(start)):
            break
        start, _ = _annealed(model, start, budget.allowance(steps), 1, random)
    return start


def _annealed(
    model: Encoding, start: Snapshot, budget: Budget, workers: int, random: np.random.Generator
) -> tuple[Snapshot, bool]:
    movable = start.start != NOWHERE
    goal = lower_bound(model.search, start)
    unplaced = int(model.search.bundles.meetings.sizes[~movable].sum())
    # Threads that share a journal finish in an order of their own, which no seed can repeat.
    threads = 1 if budget.counts_steps else workers
    cooling = plan_cooling(
        model.search, start, movable, model.weights[0], budget.steps_left * threads, random
    )
    with Crew(threads) as crew:
        team = form_team(model.search, start, movable, crew, random, Mix())
        for best, cost in improve(team, cooling, budget, goal):  # noqa: B007
            budget.report(Phase.IMPROVING, unplaced, cost // model.scale)
    return best, cost <= goal


def _race_for(
    model: Encoding, budget: Budget, crew: Crew, random: np.random.Generator, until: float
) -> Callable[[Search], Snapshot]:
    is_hopeless = cache(lambda: bool(quick_proofs(model.problem)))
    return partial(race, budget=budget, crew=crew, random=random, until=until, is_hopeless=is_hopeless)


def _keeping_priority_wishes(
    model: Encoding, budget: Budget, crew: Crew, random: np.random.Generator
) -> Snapshot | None:
    if (problem := with_priority_wishes_as_musts(model.problem)) is None:
        return None
    strict = Encoding(problem)  # It has the same bundles and suites, so its timetable fits the model.
    found = _race_for(strict, budget, crew, random, _SHARE_FOR_PRIORITY_WISHES)(strict.search)
    return found if budget.stopped or (found.start != NOWHERE).all() else None
