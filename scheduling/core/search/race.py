"""Race for a complete timetable. No one method wins on every problem, so three take turns."""

from collections import deque
from collections.abc import Callable, Iterator

import numpy as np

from scheduling.core.options import Phase
from scheduling.core.search.budget import Budget
from scheduling.core.search.copies import new_search
from scheduling.core.search.crew import Crew
from scheduling.core.search.mending.mender import Mender
from scheduling.core.search.placing.placer import RESTLESS, STUBBORN, Placer
from scheduling.core.search.tables import Search, Snapshot

# In steps without progress: for each bundle until the leader gets rivals, and in all until a proof is sought.
_STALL, _DOUBT = 200, 400_000


def race(
    model: Search,
    budget: Budget,
    crew: Crew,
    random: np.random.Generator,
    until: float,
    is_hopeless: Callable[[], bool],
) -> Snapshot:
    """Place all that can be placed until that share of the budget is spent. Return the fullest timetable."""
    leader = Placer(new_search(model, random), budget, random)
    rivals = _rivals(model, leader, budget, random)
    racers: list[Placer | Mender] = [leader]
    turns = deque(racers)
    methods = 3 if model.constraints.must.any() else 2
    steps_before, fewest, found_at = budget.steps, model.state.unplaced, 0
    while True:
        idle = leader.steps - found_at
        stalled = idle > _STALL * model.bundles.count
        if len(racers) < max(crew.size, methods) and (stalled or (found_at and len(racers) < crew.size)):
            racers.append(next(rivals))
            turns.append(racers[-1])
        crew.each(lambda racer: racer.work(), list(turns)[: crew.size] if stalled else racers[: crew.size])
        turns.rotate(-crew.size)
        budget.steps = steps_before + sum(racer.steps for racer in racers)
        if winner := next((racer for racer in racers if racer.finished), None):
            return winner.best
        fullest = min((each for each in racers if isinstance(each, Placer)), key=lambda each: each.unplaced)
        if fullest.unplaced < fewest:
            fewest, found_at = fullest.unplaced, leader.steps
        budget.report(Phase.PLACING, fewest)
        if budget.spent >= until or (stalled and idle > _DOUBT and is_hopeless()):
            return fullest.best


def _rivals(
    model: Search, leader: Placer, budget: Budget, random: np.random.Generator
) -> Iterator[Placer | Mender]:
    while True:
        yield Placer(new_search(model, random), budget, random, RESTLESS)
        if model.constraints.must.any():
            yield Mender(model, leader.best, budget, random)
        yield Placer(new_search(model, random), budget, random, STUBBORN)
