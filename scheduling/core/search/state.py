"""The steps by which a bundle enters and leaves the timetable.

Rules see a bundle once it is *shown*; other bundles are kept out once it has *claimed* its people
and rooms. A trial can so show and hide bundles cheaply, and claim only what it accepts.
"""

from scheduling.core.search.holders import first_in_way, hold, release
from scheduling.core.search.kernels.reading import share_of
from scheduling.core.search.native.jit import inlined, kernel
from scheduling.core.search.native.records import Ints
from scheduling.core.search.tables import FORBIDDEN, NOBODY, NOWHERE, Search


@inlined
def toggle_days(search: Search, bundle: int, start: int) -> int:
    """Mark or unmark the bundle's periods on its tracks. Return the change in the days' cost."""
    days, day_cost = search.state.days, search.tracks.day_cost
    day, period = search.calendar.day_of[start], search.calendar.period_of[start]
    marks, bits = search.bundles.marks[bundle], search.bundles.mark_bits[bundle]
    last = len(day_cost) - 1  # A day with no table has bits past the end, and the last entry is 0.
    change = 0
    for index in range(len(marks)):
        before = days[marks[index] + day]
        after = before ^ (bits[index] << period)
        days[marks[index] + day] = after
        change += day_cost[min(after, last)] - day_cost[min(before, last)]
    return change


@inlined
def set_cells(search: Search, bundle: int, start: int) -> None:
    for meeting in search.bundles.meetings[bundle]:
        search.state.cell[meeting] = NOWHERE if start == NOWHERE else start + search.meetings.offset[meeting]


@kernel
def show(search: Search, bundle: int, start: int) -> None:
    toggle_days(search, bundle, start)
    set_cells(search, bundle, start)


@kernel
def hide(search: Search, bundle: int, start: int) -> None:
    toggle_days(search, bundle, start)
    set_cells(search, bundle, NOWHERE)


@inlined
def people_are_free(search: Search, bundle: int, start: int) -> bool:
    claims, classes = search.bundles.claims[bundle], search.bundles.claim_classes[bundle]
    for index in range(len(claims)):
        if first_in_way(search.state.people, claims[index] + start, classes[index]) != NOBODY:
            return False
    return True


@inlined
def hold_people(search: Search, bundle: int, start: int) -> None:
    claims, classes = search.bundles.claims[bundle], search.bundles.claim_classes[bundle]
    for index in range(len(claims)):
        hold(search, search.state.people, claims[index] + start, bundle, classes[index])


@inlined
def release_people(search: Search, bundle: int, start: int) -> None:
    for claim in search.bundles.claims[bundle]:
        release(search.state.people, claim + start, bundle)


@inlined
def suite_of(search: Search, lesson: int) -> int:
    return search.state.suite[search.rooms.meetings[lesson][0]]


@inlined
def set_suite(search: Search, lesson: int, suite: int) -> None:
    for meeting in search.rooms.meetings[lesson]:
        search.state.suite[meeting] = suite


@inlined
def suite_is_free(search: Search, lesson: int, start: int, suite: int) -> bool:
    for room in search.rooms.suite_rooms[suite]:
        for cell in search.rooms.cells[lesson]:
            if first_in_way(search.state.rooms, room + start + cell, search.rooms.classes[lesson]) != NOBODY:
                return False
    return True


@inlined
def hold_suite(search: Search, lesson: int, start: int, suite: int) -> None:
    for room in search.rooms.suite_rooms[suite]:
        for cell in search.rooms.cells[lesson]:
            hold(search, search.state.rooms, room + start + cell, lesson, search.rooms.classes[lesson])


@inlined
def release_suite(search: Search, lesson: int, start: int, suite: int) -> None:
    for room in search.rooms.suite_rooms[suite]:
        for cell in search.rooms.cells[lesson]:
            release(search.state.rooms, room + start + cell, lesson)


@inlined
def suite_cost(search: Search, lesson: int, start: int, suite: int) -> int:
    """At least `FORBIDDEN` if the lesson may not have the suite then."""
    rooms = search.rooms
    cost = rooms.price[rooms.menu[lesson]][suite]
    if cost < FORBIDDEN:
        if rooms.closing[lesson] != NOWHERE or (search.state.rooms.shared and cost):
            cost = _cost_of_meetings(search, lesson, start, suite, cost)
        else:
            cost *= rooms.least_share[lesson]
    return cost if suite == rooms.home[lesson] else cost + rooms.cost_of_leaving[lesson]


@inlined
def may_have(search: Search, lesson: int, start: int, suite: int) -> bool:
    rooms = search.rooms
    if rooms.price[rooms.menu[lesson]][suite] >= FORBIDDEN:
        return False
    return rooms.closing[lesson] == NOWHERE or _cost_of_meetings(search, lesson, start, suite, 0) < FORBIDDEN


@kernel
def _cost_of_meetings(search: Search, lesson: int, start: int, suite: int, price: int) -> int:
    rooms = search.rooms
    cost = 0
    for meeting in rooms.meetings[lesson]:
        cell, closing = start + search.meetings.offset[meeting], rooms.closing[lesson]
        own = price if closing == NOWHERE else price + rooms.closing_cost[closing + suite][cell]
        if own >= FORBIDDEN:
            return FORBIDDEN
        if own:
            share = share_of(search, rooms.classes[lesson] & search.calendar.classes_at[cell])
            cost += min(own * share, FORBIDDEN)
    return cost


@inlined
def start_cost(search: Search, bundle: int, start: int) -> int:
    bundles = search.bundles
    cost = bundles.start_cost[bundles.timing[bundle]][start]
    return cost if start == bundles.home[bundle] else cost + bundles.cost_of_leaving[bundle]


@inlined
def may_start(search: Search, bundle: int, start: int) -> bool:
    return search.bundles.start_cost[search.bundles.timing[bundle]][start] < FORBIDDEN


@inlined
def start_week(search: Search, bundle: int, week: int) -> int:
    """The week on which a placed bundle has to start, to be held on this one. A weekly one has no choice."""
    interval = search.bundles.interval[bundle]
    return search.calendar.week_of[search.state.start[bundle]] if interval == 1 else week % interval


@inlined
def starts_of(search: Search, bundle: int) -> Ints:
    return search.bundles.starts[search.bundles.timing[bundle]]


@kernel
def put(search: Search, bundle: int, start: int) -> None:
    """Place a bundle, in the suites that its lessons have been given. Costs are not kept up."""
    show(search, bundle, start)
    hold_people(search, bundle, start)
    for lesson in search.bundles.lessons[bundle]:
        hold_suite(search, lesson, start, suite_of(search, lesson))
    search.state.start[bundle] = start
    search.state.unplaced -= len(search.bundles.meetings[bundle])


@kernel
def lift(search: Search, bundle: int) -> None:
    start = search.state.start[bundle]
    hide(search, bundle, start)
    release_people(search, bundle, start)
    for lesson in search.bundles.lessons[bundle]:
        release_suite(search, lesson, start, suite_of(search, lesson))
    search.state.start[bundle] = NOWHERE
    search.state.unplaced += len(search.bundles.meetings[bundle])
