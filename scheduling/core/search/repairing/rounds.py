"""Change an earlier timetable as little as it can be changed.

Whatever still fits stays. The rest is placed, and then the lessons of the people concerned are annealed
with a price on each meeting that is away from home. Many short rounds beat one long one.
"""

from collections.abc import Callable
from itertools import count
from math import fsum, isqrt
from typing import NamedTuple

import numpy as np

from scheduling.core.check import check
from scheduling.core.options import Phase
from scheduling.core.rules.base import WEIGHT_SCALE
from scheduling.core.search.budget import Budget
from scheduling.core.search.copies import new_search
from scheduling.core.search.crew import Crew
from scheduling.core.search.encode.model import Encoding
from scheduling.core.search.improving.cooling import COLD, Cooling
from scheduling.core.search.improving.phase import improve
from scheduling.core.search.improving.propose import Mix
from scheduling.core.search.improving.teams import form_team
from scheduling.core.search.repairing.damage import Damage
from scheduling.core.search.tables import NOWHERE, Search, Snapshot
from scheduling.core.timetable import Timetable

# Rounds differ in how dear a move is, from "only if there is no other way" to "if it helps at all".
_DEARNESS = (64, 4, 1)
_ROUNDS_WITHOUT_GAIN = 30
_STEPS_A_BUNDLE = 3000
_MIX = Mix(aimed=30)


class _Outcome(NamedTuple):
    unplaced: int
    loss: int
    """The price of the moves, and whatever the wishes cost beyond what they did before."""
    wishes: int
    timetable: Snapshot


def repair(
    model: Encoding,
    earlier: Timetable,
    budget: Budget,
    random: np.random.Generator,
    place: Callable[[Search], Snapshot],
) -> Snapshot:
    # Between the extremes, a move is worth making for a heavy wish and not for a light one.
    weights = model.weights or [WEIGHT_SCALE * model.scale]
    price = isqrt(weights[0] * weights[-1])
    start = place(_priced(model.search, price))
    damage = Damage(model, earlier, new_search(model.search, random, start), price)
    earlier_cost = fsum(breach.cost for breach in check(model.problem, earlier).breaches)
    cost_before = round(earlier_cost * WEIGHT_SCALE * model.scale) - damage.cost_of_vanished

    def outcome(timetable: Snapshot) -> _Outcome:
        state = new_search(model.search, random, timetable).state
        loss = new_search(_priced(model.search, price), random, timetable).state.cost - state.cost
        return _Outcome(state.unplaced, loss + max(0, state.cost - cost_before), state.cost, timetable)

    best, last_gain = outcome(start), 0
    for number in count():
        movable = damage.around(start)
        if not movable.any():
            break
        dearness = price * _DEARNESS[number % len(_DEARNESS)]
        heat = min(dearness, 4 * price) * random.uniform(0.5, 2)
        cooling = Cooling(heat, COLD * weights[0], _STEPS_A_BUNDLE * int(movable.sum()))
        with Crew(1) as crew:
            team = form_team(_priced(model.search, dearness), start, movable, crew, random, _MIX)
            for timetable, _cost in improve(team, cooling, budget):
                budget.report(Phase.IMPROVING, best.unplaced, best.wishes // model.scale)
                found = timetable
        if (new := outcome(found))[:2] < best[:2]:
            best, last_gain = new, number
        if not best.loss or budget.spent >= 1 or number - last_gain >= _ROUNDS_WITHOUT_GAIN:
            break
        start = best.timetable if number % 2 or best.unplaced else place(_priced(model.search, price))
    return best.timetable


def _priced(model: Search, price: int) -> Search:
    """A meeting that leaves its cell costs the price, and one that leaves its room half of it."""
    bundles, rooms = model.bundles, model.rooms
    return model.replace(
        bundles=bundles.replace(cost_of_leaving=price * bundles.meetings.sizes * (bundles.home != NOWHERE)),
        rooms=rooms.replace(
            cost_of_leaving=(price + 1) // 2 * rooms.meetings.sizes * (rooms.home != NOWHERE)
        ),
    )
