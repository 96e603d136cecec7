"""Aim moves at the breaches: a roulette of days, constraints and starts, by the square of their cost."""

from scheduling.core.search.native.jit import inlined, kernel
from scheduling.core.search.native.records import Ints, Record
from scheduling.core.search.randomness import below, percent
from scheduling.core.search.scoring import day_cost
from scheduling.core.search.state import may_start, start_cost, start_week, starts_of
from scheduling.core.search.tables import NOWHERE, Search

POCKETS = 1024


class Focus(Record):
    pockets: Ints
    """Breaches, numbered through the places in `SearchState.days`, then the constraints, then the bundles."""
    filled: int = 0
    steps_left: int = 0


@inlined
def _cost(search: Search, breach: int) -> int:
    if breach < len(search.state.days):
        return day_cost(search, breach)
    constraint = breach - len(search.state.days)
    if constraint < search.constraints.count:
        is_wish = not search.constraints.must[constraint]
        return is_wish * search.state.amount[constraint] * search.constraints.weight[constraint]
    bundle = constraint - search.constraints.count
    start = search.state.start[bundle]
    return 0 if start == NOWHERE else start_cost(search, bundle, start)


@kernel
def refill(search: Search, focus: Focus) -> None:
    breaches = len(search.state.days) + search.constraints.count + search.bundles.count
    total = 0.0
    for breach in range(breaches):
        total += float(_cost(search, breach)) ** 2
    share = total / POCKETS
    owed = share * below(search, 1000) / 1000
    focus.filled = 0
    for breach in range(breaches if total else 0):
        owed += float(_cost(search, breach)) ** 2
        while owed >= share and focus.filled < POCKETS:
            focus.pockets[focus.filled] = breach
            focus.filled += 1
            owed -= share
    focus.steps_left = 1000 + breaches // 4


@inlined
def any_start(search: Search, bundle: int) -> int:
    starts = starts_of(search, bundle)
    return starts[below(search, len(starts))]


@kernel
def aim(search: Search, focus: Focus) -> tuple[int, int]:
    """A bundle and a start that may mend some breach. The start is `NOWHERE` on a miss."""
    calendar = search.calendar
    breach = focus.pockets[below(search, focus.filled)]
    if not _cost(search, breach):
        return 0, NOWHERE
    bundle = breach - len(search.state.days) - search.constraints.count
    if bundle >= 0:
        home = search.bundles.home[bundle]
        may_return = home not in (NOWHERE, search.state.start[bundle]) and may_start(search, bundle, home)
        return bundle, home if may_return else any_start(search, bundle)
    if breach >= len(search.state.days):
        bundles = search.constraints.bundles[breach - len(search.state.days)]
        bundle = bundles[below(search, len(bundles))]
        return bundle, NOWHERE if search.state.start[bundle] == NOWHERE else any_start(search, bundle)

    track, day = divmod(breach, calendar.days)
    bundles = search.tracks.bundles[track]
    bundle = bundles[below(search, len(bundles))]
    if search.state.start[bundle] == NOWHERE:
        return 0, NOWHERE
    week, weekday = divmod(day, calendar.days_a_week)
    day = start_week(search, bundle, week) * calendar.days_a_week + weekday
    target = day * calendar.periods + below(search, calendar.periods)
    if not may_start(search, bundle, target):
        return 0, NOWHERE
    if percent(search, 50):
        return bundle, target
    # The other way to mend a day is to take a lesson out of it.
    for _ in range(len(bundles)):
        bundle = bundles[below(search, len(bundles))]
        start = search.state.start[bundle]
        if start != NOWHERE and (calendar.day_of[start] - day) % calendar.days_a_week == 0:
            return bundle, any_start(search, bundle)
    return 0, NOWHERE
