"""Find a moving lesson a room: its own if that is free, or else the best of the others."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain

from scheduling.core.adjusting.neighbourhood import Source, cells_taken
from scheduling.core.adjusting.pieces import Piece, Shift, Slot
from scheduling.core.grid import Cell
from scheduling.core.load import Room
from scheduling.core.problem import Problem
from scheduling.core.rules.memo import per_problem
from scheduling.core.rules.where import HomeRooms, InRooms, priced_for_seats
from scheduling.core.timetable import Meeting

# Rooms are read in batches that double, so a search that ends early costs the same in any term.
FIRST_BATCH = 8


class RoomFinder:
    """It only proposes. Whether a room will do is for `check` to say."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._held: dict[str, dict[Cell, set[Meeting]]] = {}

    def options(
        self, problem: Problem, piece: Piece, slot: Slot, others: Sequence[Shift] = ()
    ) -> Iterator[Shift]:
        """The piece in the slot, in each room that is free once the `others` have been made."""
        length = problem.element[piece.element].length
        leaving = {*piece.meetings, *(each for shift in others for each in shift.before)}
        arriving = {
            (name, cell)
            for each in chain.from_iterable(shift.after for shift in others)
            for name in each.rooms_taken
            for cell in cells_taken(each.cell, problem.element[each.element].length)
        }

        def is_free(name: str, firsts: Slot = slot) -> bool:
            cells = (cell for first in firsts for cell in cells_taken(first, length))
            held = self._held[name]
            return all(
                leaving.issuperset(held.get(cell, ())) and (name, cell) not in arriving for cell in cells
            )

        own = staying(piece, slot)
        self._read([name for each in own.after for name in each.rooms_taken])
        if all(each.room for each in own.after):
            if all(is_free(name, (each.cell,)) for each in own.after for name in each.rooms_taken):
                yield own
        elif not _wants_room(problem, piece):
            yield own
        for room in self._in_batches(suitable_rooms(problem, piece)):
            real = _one_of_each([[name for name in choices if is_free(name)] for choices in room.sets])
            if real is None or not is_free(room.name):
                continue
            if (shift := in_room(piece, slot, room.name, real)) != own:
                yield shift

    def _in_batches(self, rooms: Sequence[Room]) -> Iterator[Room]:
        start, size = 0, FIRST_BATCH
        while batch := rooms[start : start + size]:
            self._read([name for room in batch for name in chain([room.name], *room.sets)])
            yield from batch
            start, size = start + size, size * 2

    def _read(self, names: Sequence[str]) -> None:
        if unread := set(names) - self._held.keys():
            self._held.update({name: defaultdict(set) for name in unread})
            for meeting, length in self._source.held_in(unread):
                for name in unread.intersection(meeting.rooms_taken):
                    for cell in cells_taken(meeting.cell, length):
                        self._held[name][cell].add(meeting)


def staying(piece: Piece, slot: Slot) -> Shift:
    """The piece in the slot, in the rooms that it has now."""
    if not piece.meetings:
        return in_room(piece, slot, "")
    moved = (each._replace(cell=cell) for each, cell in zip(piece.meetings, slot, strict=True))
    return Shift(piece.element, piece.meetings, tuple(moved))


def in_room(piece: Piece, slot: Slot, room: str, real_rooms: tuple[str, ...] = ()) -> Shift:
    after = tuple(Meeting(piece.element, cell, room, real_rooms) for cell in slot)
    return Shift(piece.element, piece.meetings, after)


def first_choice(problem: Problem, piece: Piece, slot: Slot) -> Shift:
    """Where it would go if every room were free."""
    own, rooms = staying(piece, slot), suitable_rooms(problem, piece)
    if all(each.room for each in own.after) or not rooms:
        return own
    return in_room(piece, slot, rooms[0].name, _one_of_each(rooms[0].sets) or ())


@per_problem
def suitable_rooms(problem: Problem, piece: Piece) -> list[Room]:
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

    def order(room: Room) -> tuple[bool, int, bool, int]:
        spare = 0 if room.seats is None else room.seats - size
        return room.name not in asked, max(0, -spare), room.building != building, spare

    return sorted(rooms, key=order)


@per_problem
def _room_rules(problem: Problem, key: str) -> list[InRooms | HomeRooms]:
    element = problem.element[key]
    return [
        rule
        for rule in problem.rules_in_force
        if (isinstance(rule, InRooms) and key in rule.scope.ids(problem))
        or (isinstance(rule, HomeRooms) and element in rule.own_lessons(problem))
    ]


def _wants_room(problem: Problem, piece: Piece) -> bool:
    """A lesson that cannot have one stays without, so that `check` can say so."""
    element = problem.element[piece.element]
    musts = any(rule.must for rule in _room_rules(problem, element.id))
    return bool(suitable_rooms(problem, piece)) and (
        bool(element.rooms or element.room_kind) or problem.has_general_rooms or musts or not piece.meetings
    )


def _one_of_each(sets: Sequence[Sequence[str]]) -> tuple[str, ...] | None:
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
