"""What could be done with a lesson that has been picked up. Nothing here changes the draft."""

import json
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduling.core.adjusting.chains import Chain, chains
from scheduling.core.adjusting.destinations import Destination, destination, destinations, other_rooms
from scheduling.core.adjusting.judging import Judgement, Outlook
from scheduling.core.adjusting.pieces import Piece, Shift, Slot
from scheduling.core.adjusting.rooms import RoomFinder
from scheduling.core.adjusting.storage import dump_shifts
from scheduling.core.adjusting.wording import name_place, name_slot, word_shift
from scheduling.core.grid import Cell
from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.core.timetable import Meeting
from scheduling.models import Timetable
from scheduling.services.bridge.renumbering import Renumbering
from scheduling.services.versions.adjusting.opening import LessonAt, find_piece, in_todays_grid, looked_into

MOST_ROOMS = 12


class Offer(NamedTuple):
    """A change that could be asked for, with what it would do."""

    title: str
    shifts: Sequence[Shift]
    judgement: Judgement
    reasons: Sequence[str]
    moves: Sequence[str] = ()
    """For a swap or chain, a sentence for each lesson."""
    slot: Slot = ()
    """For a move to another cell, the cells as the draft's page has them."""

    @property
    def outlook(self) -> Outlook:
        return self.judgement.outlook

    @property
    def cost(self) -> float:
        """What it adds, leaving out what even a perfect timetable pays for."""
        return self.judgement.avoidable_cost

    @property
    def as_json(self) -> str:
        return json.dumps(dump_shifts(self.shifts), ensure_ascii=False)


class PickUp(NamedTuple):
    piece: Piece
    slot: Slot
    """Its cells, as the draft's page has them."""
    place: str
    offers: Sequence[Offer]
    """One for each other slot. A pinned piece has none."""
    pinned: bool
    can_split: bool
    """Whether its weeks could also be moved one at a time."""
    has_rooms: bool
    lesson: Element
    """As today's load has it."""

    @property
    def to_tray(self) -> str:
        return json.dumps(dump_shifts([Shift(self.piece.element, self.piece.meetings, ())]))


class Ways(NamedTuple):
    direct: Offer
    """The piece in the slot, with nothing else moved."""
    chains: Sequence[Offer]


def pick_up(timetable: Timetable, chosen: LessonAt) -> PickUp:
    with looked_into(timetable) as source:
        chosen = in_todays_grid(timetable, chosen)
        piece = find_piece(source, chosen)
        near = source.near([chosen.key])
        pinned = not near.pinned.isdisjoint(piece.meetings)
        found = [] if pinned else list(destinations(near, RoomFinder(source), piece))
        can_split = piece != find_piece(source, chosen._replace(alone=True))
    problem, back = near.problem, Renumbering.between(timetable, timetable.term).back

    def on_page(meetings: Sequence[Meeting]) -> Slot:
        """A draft that is out of date lacks the cells that the term has gained."""
        cells = (each.cell for each in meetings if each.cell.week < timetable.weeks)
        return tuple(back.cell(cell) for cell in cells if back.keeps(cell))

    slots = ((each, on_page(each.shift.after)) for each in found)
    offers = [_slot_offer(problem, each)._replace(slot=slot) for each, slot in slots if slot]
    place = name_place(problem.grid, piece.meetings) if piece.meetings else ""
    lesson = problem.element[chosen.key]
    return PickUp(
        piece, on_page(piece.meetings), place, offers, pinned, can_split, bool(problem.rooms), lesson
    )


def ways_into(timetable: Timetable, chosen: LessonAt, cell: Cell) -> Ways:
    """Why a cell is blocked, and the swaps and short chains that would make room in it."""
    with looked_into(timetable) as source:
        chosen = in_todays_grid(timetable, chosen)
        piece = find_piece(source, chosen)
        to = Renumbering.between(timetable, timetable.term).cell(cell)
        near, slot = source.near([chosen.key]), piece.slot_at(to)
        direct = _slot_offer(near.problem, destination(near, RoomFinder(source), piece, slot))
        found = chains(source, piece, slot) if direct.outlook is Outlook.BLOCKED else []
    return Ways(direct, [_chain_offer(each) for each in found])


def free_rooms(timetable: Timetable, chosen: LessonAt, search: str = "") -> list[Offer]:
    """The best of the other rooms that suit the lesson and are free at its time."""
    with looked_into(timetable) as source:
        chosen = in_todays_grid(timetable, chosen)
        piece = find_piece(source, chosen)
        near = source.near([chosen.key])
        found = list(islice(other_rooms(near, RoomFinder(source), piece, search), MOST_ROOMS))
    return [
        Offer(each.shift.after[0].room, [each.shift], each.judgement, each.reasons(near.problem))
        for each in found
    ]


def todays_lesson(timetable: Timetable, key: str) -> Element:
    with looked_into(timetable) as source:
        return source.near([key]).problem.element[key]


def _slot_offer(problem: Problem, found: Destination) -> Offer:
    before, after = found.shift.before, found.shift.after
    reasons = found.reasons(problem)
    rooms = {each.room for each in after} - {"", *(each.room for each in before)}
    if rooms and found.judgement.outlook is not Outlook.BLOCKED:
        reasons.append(_("It would be in room %(room)s.") % {"room": ", ".join(sorted(rooms))})
    title = name_slot(problem.grid, [each.cell for each in after])
    return Offer(title, [found.shift], found.judgement, reasons)


def _chain_offer(chain: Chain) -> Offer:
    problem, shifts = chain.problem, chain.shifts
    several = ngettext("Move %(n)d lesson", "Move %(n)d lessons", len(shifts)) % {"n": len(shifts)}
    return Offer(
        _("Swap") if chain.is_swap else several,
        shifts,
        chain.judgement,
        chain.judgement.reasons(problem, shifts),
        [word_shift(problem.grid, problem.element[each.element].label, each) for each in shifts],
    )
