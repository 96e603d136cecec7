"""Measure constraints, and recount a whole timetable."""

from scheduling.core.search import kernels  # noqa: F401
from scheduling.core.search.kernels.reading import busy_on, held_in, is_placed, lasting
from scheduling.core.search.kernels.registry import FUNCTIONS, Form
from scheduling.core.search.native.jit import inlined, kernel
from scheduling.core.search.native.machine import count_bits, switch
from scheduling.core.search.state import start_cost, suite_cost, suite_of
from scheduling.core.search.tables import NOWHERE, Search

measure_day = switch(FUNCTIONS[Form.DAY], inline=True)
measure_week = switch(FUNCTIONS[Form.WEEK], inline=False)
measure_pair = switch(FUNCTIONS[Form.PAIR], inline=True)
are_partners = switch(FUNCTIONS[Form.TIE], inline=True)
measure_set = switch(FUNCTIONS[Form.SET], inline=False)


@kernel
def measure(search: Search, constraint: int) -> int:
    """The amount by which the shown bundles break a constraint."""
    constraints = search.constraints
    form, kind, settings = (
        constraints.form[constraint],
        constraints.kind[constraint],
        constraints.settings[constraint],
    )
    if form == Form.SET:
        return max(0, measure_set(kind, settings, search, constraint))
    if form == Form.WEEK:
        return max(0, measure_week(kind, settings, search, constraints.first_day[constraint]))
    if form == Form.DAY:
        return _sum_over_days(search, constraint)
    if form == Form.PAIR:
        return _sum_over_pairs(search, constraint)
    return _count_without_partner(search, constraint)


@inlined
def _sum_over_days(search: Search, constraint: int) -> int:
    kind, settings = search.constraints.kind[constraint], search.constraints.settings[constraint]
    first_day = search.constraints.first_day[constraint]
    amount = 0
    for day in range(first_day, first_day + search.calendar.days_a_week):
        amount += max(0, measure_day(kind, settings, busy_on(search, day), search.tracks.closed[day]))
    return amount


@inlined
def _sum_over_pairs(search: Search, constraint: int) -> int:
    kind, settings = search.constraints.kind[constraint], search.constraints.settings[constraint]
    members = search.constraints.members[constraint]
    amount = 0
    for index in range(len(members) - 1):
        one = members[index]
        if is_placed(search, one):
            classes = held_in(search, one)
            for other in members[index + 1 :]:
                if is_placed(search, other) and classes & held_in(search, other):
                    times = lasting(search, constraint, classes & held_in(search, other))
                    amount += times * max(0, measure_pair(kind, settings, search, one, other))
    return amount


@inlined
def _count_without_partner(search: Search, constraint: int) -> int:
    kind, settings = search.constraints.kind[constraint], search.constraints.settings[constraint]
    members, split = search.constraints.members[constraint], search.constraints.split[constraint]
    first_is_rarer = 2 * split <= len(members)
    rarer, others = (
        (members[:split], members[split:]) if first_is_rarer else (members[split:], members[:split])
    )
    alone = 0
    for meeting in rarer:
        if is_placed(search, meeting):
            alone += 1
            for other in others:
                first, second = (meeting, other) if first_is_rarer else (other, meeting)
                if is_placed(search, other) and are_partners(kind, settings, search, first, second):
                    alone -= 1
                    break
    for other in others:
        alone -= not is_placed(search, other)
    return max(0, alone)


@inlined
def beyond_mending(search: Search, constraint: int, amount: int) -> bool:
    """Whether a must stays broken wherever its track's unplaced lessons go."""
    if amount == 0 or not search.constraints.mends[constraint]:
        return amount > 0
    return amount > _periods_to_come(search, constraint) * search.constraints.mends[constraint]


@inlined
def _periods_to_come(search: Search, must: int) -> int:
    if len(search.constraints.members[must]):
        return _unplaced_periods(search, must)
    track, days = search.constraints.track[must], search.calendar.days
    to_come = search.tracks.periods[track]
    for day in range(track * days, (track + 1) * days):
        to_come -= count_bits(busy_on(search, day))
    return to_come


@kernel
def _unplaced_periods(search: Search, constraint: int) -> int:
    periods = 0
    for meeting in search.constraints.members[constraint]:
        periods += 0 if is_placed(search, meeting) else search.meetings.length[meeting]
    return periods


@kernel
def is_broken(search: Search, must: int) -> bool:
    return beyond_mending(search, must, measure(search, must))


@inlined
def day_cost(search: Search, place: int) -> int:
    table = search.tracks.day_cost
    return table[min(search.state.days[place], len(table) - 1)]


@kernel
def recount(search: Search) -> None:
    """Set every constraint's amount, and the cost, from nothing."""
    state, constraints = search.state, search.constraints
    cost = 0
    for place in range(len(state.days)):
        cost += day_cost(search, place)
    for bundle in range(search.bundles.count):
        if state.start[bundle] != NOWHERE:
            cost += start_cost(search, bundle, state.start[bundle])
            for lesson in search.bundles.lessons[bundle]:
                cost += suite_cost(search, lesson, state.start[bundle], suite_of(search, lesson))
    for constraint in range(constraints.count):
        state.amount[constraint] = measure(search, constraint)
        if not constraints.must[constraint]:
            cost += state.amount[constraint] * constraints.weight[constraint]
    state.cost = cost
