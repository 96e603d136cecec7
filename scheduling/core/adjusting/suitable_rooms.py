"""Which rooms suit a lesson, and how well."""

from collections.abc import Sequence
from operator import itemgetter

from scheduling.core.adjusting.pieces import Piece
from scheduling.core.load import Room
from scheduling.core.problem import Problem
from scheduling.core.rules.memo import per_problem
from scheduling.core.rules.where import HomeRooms, InRooms, priced_for_seats

Fit = tuple[bool, int, bool, int]
"""The lower, the better a room suits."""


@per_problem
def suitable_rooms(problem: Problem, piece: Piece) -> dict[str, Fit]:
    """Best first: those that rules ask for, those in its present building, and the smallest that seat it."""
    element = problem.element[piece.element]
    asking = _room_rules(problem, element.id)
    asked = {name for rule in asking for name in rule.rooms}
    if element.rooms:
        rooms = [problem.room[name] for name in element.rooms]
    elif element.room_kind:
        rooms = [room for room in problem.rooms if room.kind == element.room_kind]
    else:
        rooms = [room for room in problem.rooms if room.general or room.name in asked]
    for rule in asking:
        if rule.must and isinstance(rule, InRooms):
            rooms = [room for room in rooms if room.name in rule.rooms]
    size = problem.size_of(element)
    if element.id not in priced_for_seats(problem):
        rooms = [room for room in rooms if room.seats is None or room.seats >= size]
    building = next((problem.room[each.room].building for each in piece.meetings if each.room), "")

    def fit(room: Room) -> Fit:
        spare = 0 if room.seats is None else room.seats - size
        return room.name not in asked, max(0, -spare), room.building != building, spare

    return dict(sorted(((room.name, fit(room)) for room in rooms), key=itemgetter(1)))


@per_problem
def _room_rules(problem: Problem, key: str) -> list[InRooms | HomeRooms]:
    element = problem.element[key]
    return [
        rule
        for rule in problem.rules_in_force
        if (isinstance(rule, InRooms) and key in rule.scope.ids(problem))
        or (isinstance(rule, HomeRooms) and element in rule.own_lessons(problem))
    ]


def wants_room(problem: Problem, piece: Piece) -> bool:
    """A lesson that cannot have one stays without, so that `check` can say so."""
    element = problem.element[piece.element]
    musts = any(rule.must for rule in _room_rules(problem, element.id))
    return bool(suitable_rooms(problem, piece)) and (
        bool(element.rooms or element.room_kind) or problem.has_general_rooms or musts or not piece.meetings
    )


def one_of_each(sets: Sequence[Sequence[str]]) -> tuple[str, ...] | None:
    """A different room from each set, by augmenting paths."""
    serves: dict[str, int] = {}

    def assign(index: int, tried: set[str]) -> bool:
        for name in sets[index]:
            if name not in tried:
                tried.add(name)
                if name not in serves or assign(serves[name], tried):
                    serves[name] = index
                    return True
        return False

    if all(assign(index, set()) for index in range(len(sets))):
        return tuple(sorted(serves, key=serves.__getitem__))
    return None
