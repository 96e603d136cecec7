"""Rules on the rooms of several meetings. What one lesson's room costs is a table: see `encode`."""

from collections.abc import Iterable

from scheduling.core.problem import Problem
from scheduling.core.rules import walking, where
from scheduling.core.search.kernels.reading import day, end, is_placed, pause, room
from scheduling.core.search.kernels.registry import Form, Sides, measures
from scheduling.core.search.native.jit import inlined, kernel
from scheduling.core.search.native.records import Longs
from scheduling.core.search.tables import Search


@measures(where.MaxRooms, Form.SET, uses_rooms=True)
def max_rooms(search: Search, constraint: int, most: int) -> int:
    seen = search.state.scratch
    rooms = 0
    for meeting in search.constraints.members[constraint]:
        if is_placed(search, meeting) and room(search, meeting):
            seen[rooms] = room(search, meeting)
            first = 0
            while seen[first] != seen[rooms]:
                first += 1
            rooms += first == rooms
    return rooms - most


@measures(where.SameRoomIfConsecutive, Form.PAIR, uses_rooms=True)
def same_room_if_consecutive(search: Search, one: int, other: int) -> int:
    if day(search, one) != day(search, other) or pause(search, one, other) != 0:
        return 0
    here, there = room(search, one), room(search, other)
    return 1 if here and there and here != there else 0


def _each_persons_lessons(rule: walking.WalkingRule, problem: Problem) -> Iterable[Sides]:
    return ((rule.scope.lessons_of(problem, person), ()) for person in rule.scope.people(problem))


@inlined
def place(search: Search, meeting: int, between_rooms: int) -> int:
    return (
        room(search, meeting) if between_rooms else search.rooms.suite_building[search.state.suite[meeting]]
    )


@kernel
def itinerary(search: Search, constraint: int, between_rooms: int) -> Longs:
    """The members that have a known place, in order of time."""
    by_cell = search.state.scratch
    for cell in range(search.calendar.cells):
        by_cell[cell] = -1
    for meeting in search.constraints.members[constraint]:
        if is_placed(search, meeting) and place(search, meeting, between_rooms):
            by_cell[search.state.cell[meeting]] = meeting
    stops = 0
    for cell in range(search.calendar.cells):
        by_cell[stops] = by_cell[cell]
        stops += by_cell[cell] >= 0
    return by_cell[:stops]


@inlined
def is_walk(search: Search, one: int, other: int, between_rooms: int) -> bool:
    same_day = day(search, one) == day(search, other)
    return same_day and place(search, one, between_rooms) != place(search, other, between_rooms)


@measures(walking.MaxWalks, Form.SET, uses_rooms=True, members=_each_persons_lessons)
def max_walks(search: Search, constraint: int, between: int, most: int, per: int) -> int:
    stops = itinerary(search, constraint, between)
    stretch_of = search.calendar.week_of if per else search.calendar.day_of
    stretch = walks = excess = 0
    for index in range(1, len(stops)):
        if is_walk(search, stops[index - 1], stops[index], between):
            if stretch_of[search.state.cell[stops[index]]] != stretch:
                stretch, walks = stretch_of[search.state.cell[stops[index]]], 0
            walks += 1
            excess += walks > most
    return excess


@measures(walking.TimeToWalk, Form.SET, uses_rooms=True, members=_each_persons_lessons)
def time_to_walk(search: Search, constraint: int, between: int, least: int) -> int:
    stops = itinerary(search, constraint, between)
    hurried = 0
    for index in range(1, len(stops)):
        one, other = stops[index - 1], stops[index]
        hurried += (
            is_walk(search, one, other, between) and search.state.cell[other] - end(search, one) < least
        )
    return hurried
