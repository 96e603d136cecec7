"""A person's walks between buildings or rooms, in all the classes of term weeks at once."""

from collections.abc import Iterable

from scheduling.core.problem import Problem
from scheduling.core.rules import walking
from scheduling.core.search.kernels.reading import day, end, held_in, is_placed, lasting, periods_mask, room
from scheduling.core.search.kernels.registry import Following, Form, Sides, measures
from scheduling.core.search.native.jit import inlined, kernel
from scheduling.core.search.native.machine import lowest_bit
from scheduling.core.search.native.records import Longs
from scheduling.core.search.tables import Search

_SEVERAL = -1


def _each_persons_lessons(rule: walking.WalkingRule, problem: Problem) -> Iterable[Sides]:
    return ((rule.scope.lessons_of(problem, person), ()) for person in rule.scope.people(problem))


@inlined
def place(search: Search, meeting: int, between_rooms: int) -> int:
    """0 if it is not known."""
    return (
        room(search, meeting) if between_rooms else search.rooms.suite_building[search.state.suite[meeting]]
    )


@kernel
def itinerary(search: Search, constraint: int, between_rooms: int, periods: int) -> Longs:
    """The members in these periods that have a known place, in order of time.

    A day that has only one place is left out.
    """
    members, cell = search.constraints.members[constraint], search.state.cell
    stops, place_on = search.state.scratch, search.state.scratch[len(members) :]
    for each in range(search.calendar.days):
        place_on[each] = 0
    known = 0
    for meeting in members:
        here = place(search, meeting, between_rooms) if is_placed(search, meeting) else 0
        if here and periods_mask(search, meeting) & periods:
            so_far = place_on[day(search, meeting)]
            place_on[day(search, meeting)] = _SEVERAL if so_far and so_far != here else here
            stops[known] = meeting
            known += 1
    count = 0
    for meeting in stops[:known]:
        if place_on[day(search, meeting)] == _SEVERAL:
            index = count
            while index and cell[stops[index - 1]] > cell[meeting]:
                stops[index] = stops[index - 1]
                index -= 1
            stops[index] = meeting
            count += 1
    return stops[:count]


@inlined
def walked_in(search: Search, stops: Longs, index: int, between_rooms: int, within: int) -> int:
    """The classes in which a stop is reached from another place, after a pause shorter than `within`."""
    meeting = stops[index]
    first_of_day, walked = held_in(search, meeting), 0
    while first_of_day and index and day(search, stops[index - 1]) == day(search, meeting):
        index -= 1
        follows = first_of_day & held_in(search, stops[index])
        first_of_day ^= follows
        is_soon = search.state.cell[meeting] - end(search, stops[index]) < within
        if is_soon and place(search, stops[index], between_rooms) != place(search, meeting, between_rooms):
            walked |= follows
    return walked


@measures(
    walking.MaxWalks, Form.SET, uses_rooms=True, following=Following.AT_ONCE, members=_each_persons_lessons
)
def max_walks(search: Search, constraint: int, between: int, most: int, per: int, periods: int) -> int:
    calendar, stops = search.calendar, itinerary(search, constraint, between, periods)
    stretch_of = calendar.week_of if per else calendar.day_of
    walks_in = search.state.scratch[len(stops) :]
    stretch, counted, excess = -1, 0, 0
    for index in range(1, len(stops)):
        walked = walked_in(search, stops, index, between, calendar.periods)
        if stretch_of[search.state.cell[stops[index]]] != stretch:
            stretch, counted = stretch_of[search.state.cell[stops[index]]], 0
        while walked:
            each = lowest_bit(walked)
            walks_in[each] = 1 + (walks_in[each] if counted >> each & 1 else 0)
            counted |= 1 << each
            walked ^= 1 << each
            if walks_in[each] > most:
                excess += lasting(search, constraint, 1 << each)
    return excess


@measures(
    walking.TimeToWalk, Form.SET, uses_rooms=True, following=Following.AT_ONCE, members=_each_persons_lessons
)
def time_to_walk(search: Search, constraint: int, between: int, least: int) -> int:
    stops = itinerary(search, constraint, between, search.calendar.whole_day)
    hurried = 0
    for index in range(1, len(stops)):
        hurried += lasting(search, constraint, walked_in(search, stops, index, between, least))
    return hurried
