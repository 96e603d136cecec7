"""How each cell, or each room, stands for a lesson that has been picked up."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from scheduling.core.adjusting.judging import Judgement, Outlook, judge, never_held, obstacles
from scheduling.core.adjusting.neighbourhood import Neighbourhood
from scheduling.core.adjusting.pieces import Piece, Shift, Slot
from scheduling.core.adjusting.rooms import RoomFinder, in_room
from scheduling.core.faults import Fault, FaultKind
from scheduling.core.problem import Problem
from scheduling.core.rules import Family
from scheduling.core.text import gettext as _

# How many free rooms are tried in a cell where a rule keeps the lesson out of the first.
ROOMS_TRIED = 6


class Destination(NamedTuple):
    shift: Shift
    judgement: Judgement
    lacks_room: bool = False

    def reasons(self, problem: Problem) -> list[str]:
        if self.lacks_room:
            return [_("No room that suits the lesson is free.")]
        return self.judgement.reasons(problem, [self.shift])


def destinations(near: Neighbourhood, finder: RoomFinder, piece: Piece) -> Iterator[Destination]:
    """One for each slot but its own."""
    return (
        destination(near, finder, piece, slot) for slot in piece.slots(near.problem) if slot != piece.slot
    )


def destination(
    near: Neighbourhood, finder: RoomFinder, piece: Piece, slot: Slot, others: Sequence[Shift] = ()
) -> Destination:
    """The piece in one slot, judged together with the `others`."""
    roomless = in_room(piece, slot, "")
    if found := never_held(near.problem, [roomless]) or obstacles(near, [*others, roomless]):
        return Destination(roomless, Judgement(found))
    tried = []
    for shift in islice(finder.options(near.problem, piece, slot, others), ROOMS_TRIED):
        tried.append(Destination(shift, judge(near, [*others, shift])))
        if not _blocked_by_room(tried[-1].judgement):
            return tried[-1]
    if tried:
        return tried[0]
    return Destination(roomless, Judgement((Fault(FaultKind.NO_ROOM, roomless.after),)), lacks_room=True)


def other_rooms(
    near: Neighbourhood, finder: RoomFinder, piece: Piece, search: str = ""
) -> Iterator[Destination]:
    """The piece where it is, in each other free and suitable room whose name has `search`, best first."""
    for shift in finder.options(near.problem, piece, piece.slot):
        if shift.after != shift.before and search.casefold() in shift.after[0].room.casefold():
            yield Destination(shift, judge(near, [shift]))


def _blocked_by_room(judgement: Judgement) -> bool:
    musts = [breach.rule for breach in judgement.worsened if breach.rule.must]
    return (
        judgement.outlook is Outlook.BLOCKED
        and not judgement.faults
        and all(rule.family is Family.WHERE for rule in musts)
    )
