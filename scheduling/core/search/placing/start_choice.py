"""Choose the start at which a bundle evicts least."""

import math

from scheduling.core.search.holders import first_in_way, holder_of, next_in_way
from scheduling.core.search.native.jit import inlined
from scheduling.core.search.native.records import Ints, Longs, Record
from scheduling.core.search.placing.trial import Trial, is_fixed, try_start
from scheduling.core.search.randomness import below
from scheduling.core.search.state import start_cost, starts_of, toggle_days
from scheduling.core.search.tables import FORBIDDEN, NOBODY, NOWHERE, Search

# A score is a price of evictions in its high bits, and a tie-break in these low ones.
_TIE_BITS = 12


class StartChoice(Record):
    trial: Trial
    scores: Longs
    aversion: Ints
    """For each bundle and start, a price that grows whenever it forces its way in there."""


@inlined
def best_start(search: Search, choice: StartChoice, bundle: int, first_time: bool) -> int:
    """Try starts in the order of a cheap lower bound, until none can win. The winner's trial is left."""
    trial, starts, scores = choice.trial, starts_of(search, bundle), choice.scores
    for index in range(len(starts)):
        scores[index] = _least_score(search, trial, bundle, starts[index], first_time)
        if scores[index] >> _TIE_BITS:
            scores[index] += choice.aversion[bundle * search.calendar.cells + starts[index]] << _TIE_BITS
    best, best_score, best_random, last = NOWHERE, FORBIDDEN, 0, NOWHERE
    while True:
        lowest, least = NOWHERE, best_score
        for index in range(len(starts)):
            if scores[index] < least:
                lowest, least = index, scores[index]
        if lowest == NOWHERE:
            break
        last, random = starts[lowest], search.state.random
        price = try_start(search, trial, bundle, last, (best_score >> _TIE_BITS) + 1)
        if price:
            price += choice.aversion[bundle * search.calendar.cells + last]
        score = min(price, FORBIDDEN >> _TIE_BITS) << _TIE_BITS | least & ((1 << _TIE_BITS) - 1)
        if score < best_score:
            best, best_score, best_random = last, score, random
        scores[lowest] = FORBIDDEN
    if best not in (NOWHERE, last):
        random, search.state.random = search.state.random, best_random
        try_start(search, trial, bundle, best, FORBIDDEN)
        search.state.random = random
    return best


@inlined
def _least_score(search: Search, trial: Trial, bundle: int, start: int, first_time: bool) -> int:
    """What the clashes of people alone would cost. A free start is ranked by the wishes."""
    trial.number += 1
    price, people, number = 0, search.state.people, trial.number
    claims, classes = search.bundles.claims[bundle], search.bundles.claim_classes[bundle]
    for index in range(len(claims)):
        entry = first_in_way(people, claims[index] + start, classes[index])
        while entry != NOBODY:
            other = holder_of(people, entry)
            if trial.evicted_in[other] != number:
                if is_fixed(search, other) and not is_fixed(search, bundle):
                    return FORBIDDEN
                trial.evicted_in[other] = number
                price += trial.weight[other]
            entry = next_in_way(people, entry, classes[index])
    if start == search.bundles.home[bundle]:
        return price << _TIE_BITS
    if price or not first_time:
        return price << _TIE_BITS | below(search, 1 << _TIE_BITS)
    cost = start_cost(search, bundle, start) + toggle_days(search, bundle, start)
    toggle_days(search, bundle, start)
    return _rank(cost) << 3 | below(search, 8)


@inlined
def _rank(cost: int) -> int:
    """Squeeze a cost of either sign into nine bits, keeping the order."""
    size = min(255, int(10 * math.log2(1 + abs(cost) / 100)))
    return 256 + size if cost > 0 else 256 - size
