"""Find a moving lesson a room: its own if that is free, or else the best of the others."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from scheduling.core.adjusting.neighbourhood import Source, masks_by_room, times_of
from scheduling.core.adjusting.pieces import Piece, Shift, Slot
from scheduling.core.adjusting.suitable_rooms import one_of_each, suitable_rooms, wants_room
from scheduling.core.load import Room
from scheduling.core.problem import Problem
from scheduling.core.timetable import Meeting

# Rooms are read in batches that double, so a search that ends early costs the same in any term.
FIRST_BATCH = 8


class RoomFinder:
    """It only proposes. Whether a room will do is for `check` to say."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._taken: dict[str, int] = {}
        self._ranked: dict[Piece, list[Room]] = {}

    def options(
        self, problem: Problem, piece: Piece, slot: Slot, others: Sequence[Shift] = ()
    ) -> Iterator[Shift]:
        """The piece in the slot, in each room that is free once the `others` have been made."""
        leaving = masks_by_room(problem, chain(piece.meetings, *(shift.before for shift in others)))
        arriving = masks_by_room(problem, chain(*(shift.after for shift in others)))

        def is_free(name: str, wanted: int) -> bool:
            return not wanted & (self._taken[name] & ~leaving.get(name, 0) | arriving.get(name, 0))

        own = staying(piece, slot)
        kept = masks_by_room(problem, own.after)
        self._read(kept)
        if all(each.room for each in own.after):
            if all(is_free(name, mask) for name, mask in kept.items()):
                yield own
        elif not wants_room(problem, piece):
            yield own
        wanted = sum(times_of(problem, piece.element, cell) for cell in slot)
        for room in self._in_batches(self._best_first(problem, piece)):
            if not is_free(room.name, wanted):
                continue
            real = one_of_each([[name for name in choices if is_free(name, wanted)] for choices in room.sets])
            if real is not None and (shift := in_room(piece, slot, room.name, real)) != own:
                yield shift

    def _best_first(self, problem: Problem, piece: Piece) -> list[Room]:
        """Of rooms that suit equally well, the least used is the likeliest to be free."""
        if piece not in self._ranked:
            fits = suitable_rooms(problem, piece)
            use = self._source.room_use if len(fits) > FIRST_BATCH else {}
            names = sorted(fits, key=lambda name: (fits[name], use.get(name, 0)))
            self._ranked[piece] = [problem.room[name] for name in names]
        return self._ranked[piece]

    def _in_batches(self, rooms: Sequence[Room]) -> Iterator[Room]:
        start, size = 0, FIRST_BATCH
        while batch := rooms[start : start + size]:
            self._read(name for room in batch for name in chain([room.name], *room.sets))
            yield from batch
            start, size = start + size, size * 2

    def _read(self, names: Iterable[str]) -> None:
        if unread := {name for name in names if name not in self._taken}:
            self._taken.update(self._source.taken(unread))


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
    best = problem.room[next(iter(rooms))]
    return in_room(piece, slot, best.name, one_of_each(best.sets) or ())
