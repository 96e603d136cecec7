"""Run the annealing kernel, cooling with the budget."""

from collections.abc import Iterator

import numpy as np

from scheduling.core.search.budget import Budget, Pace
from scheduling.core.search.improving.cooling import Cooling
from scheduling.core.search.improving.teams import Team
from scheduling.core.search.tables import NOWHERE, Search, Snapshot


def improve(team: Team, cooling: Cooling, budget: Budget, goal: int = 0) -> Iterator[tuple[Snapshot, int]]:
    """Before the first slice and after each, yield the cheapest timetable so far and its cost."""
    best, best_cost = team.snapshot(), team.cost
    spent_before, steps_before = min(budget.spent, 0.999), budget.steps
    pace = Pace(budget, steps=2000)
    while True:
        yield best, best_cost
        progress = max((budget.spent - spent_before) / (1 - spent_before), team.steps / cooling.most_steps)
        if best_cost <= goal or progress >= 1:
            return
        with pace.slice() as steps:
            team.anneal(min(steps, cooling.most_steps // 50), cooling.temperature(progress))
        budget.steps = steps_before + team.steps
        if team.cost < best_cost:
            best, best_cost = team.snapshot(), team.cost


def lower_bound(model: Search, timetable: Snapshot) -> int:
    """What the placed bundles would cost if each had its best start and rooms, and broke no other wish."""
    placed = timetable.start != NOWHERE
    starts = model.bundles.start_cost.min(axis=1)[model.bundles.timing]
    rooms = model.rooms.price.min(axis=1)[model.rooms.menu]
    rooms = np.where(placed[model.rooms.bundle], rooms, 0) * model.rooms.least_share
    return int(np.sum(starts[placed]) + np.sum(rooms))
