"""Make room in a blocked cell: swap with what is there, or move a few lessons along."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from scheduling.core.adjusting.destinations import destination
from scheduling.core.adjusting.judging import Judgement, Outlook, judge, obstacles
from scheduling.core.adjusting.neighbourhood import Neighbourhood, Source
from scheduling.core.adjusting.pieces import Piece, Shift, Slot, piece_at
from scheduling.core.adjusting.rooms import RoomFinder, first_choice, in_room
from scheduling.core.faults import FaultKind
from scheduling.core.problem import Problem
from scheduling.core.timetable import Meeting

LONGEST = 5
"""The most lessons that one chain moves: more cannot be taken in at a glance."""
MOST_OFFERED = 4
# Each of these reads a neighbourhood or goes through the whole grid, so they bound the time.
MOST_STEPS = 24
MOST_SCANS = 5

Plan = tuple[tuple[Piece, Slot], ...]


class Chain(NamedTuple):
    shifts: tuple[Shift, ...]
    judgement: Judgement
    problem: Problem
    """One that knows every lesson of the chain, to word it with."""

    @property
    def is_swap(self) -> bool:
        """Whether lessons only change places between two times."""
        times = {each.cell[1:] for shift in self.shifts for each in (*shift.before, *shift.after)}
        return all(shift.before for shift in self.shifts) and len(times) <= 2


def chains(source: Source, piece: Piece, slot: Slot) -> list[Chain]:
    """Ways to have the piece in the slot that break no must and move nothing pinned, cheapest first."""
    found = {frozenset(chain.shifts): chain for chain in _Search(source).extend(((piece, slot),))}
    ranked = sorted(found.values(), key=lambda each: (each.judgement.avoidable_cost, len(each.shifts)))
    return ranked[:MOST_OFFERED]


class _Search:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._finder = RoomFinder(source)
        self._steps = MOST_STEPS
        self._scans = MOST_SCANS

    def extend(self, plan: Plan) -> Iterator[Chain]:
        """Take the first lesson that is in the plan's way, and try it in other slots."""
        self._steps -= 1
        near, shifts = self._housed(plan)
        blockers = _blockers(near, shifts)
        if blockers is None or len(plan) + len(blockers) > LONGEST:
            return
        if not blockers:
            judgement = judge(near, shifts)
            if judgement.outlook is not Outlook.BLOCKED:
                yield Chain(shifts, judgement, near.problem)
            return
        for slot in self._slots_for(near.problem, blockers[0], plan, shifts, blockers[1:]):
            if self._steps > 0:
                yield from self.extend((*plan, (blockers[0], slot)))

    def _housed(self, plan: Plan) -> tuple[Neighbourhood, tuple[Shift, ...]]:
        """A piece that finds no free room takes its first choice, and whatever is there is in the way."""
        keys = {piece.element for piece, _ in plan}
        problem = self._source.near(keys).problem
        shifts = [in_room(piece, slot, "") for piece, slot in plan]
        contested: set[str] = set()
        for index, (piece, slot) in enumerate(plan):
            others = shifts[:index] + shifts[index + 1 :]
            free = next(self._finder.options(problem, piece, slot, others), None)
            shifts[index] = free or first_choice(problem, piece, slot)
            if not free:
                contested.update(name for each in shifts[index].after for name in each.rooms_taken)
        return self._source.near(keys, contested), tuple(shifts)

    def _slots_for(
        self, problem: Problem, piece: Piece, plan: Plan, shifts: Sequence[Shift], waiting: Sequence[Piece]
    ) -> Iterator[Slot]:
        """The slots that the plan empties; then the best free ones, or else those with one lesson in."""
        emptied = (
            piece.slot_at(cell)
            for other, _ in plan
            for cell in other.slot
            if not other.weeks or piece.weeks or cell.week == piece.slot[0].week
        )
        tried = [
            slot for slot in dict.fromkeys(emptied) if slot != piece.slot and _is_held(problem, piece, slot)
        ]
        yield from tried
        if self._scans <= 0 or self._steps <= 0:
            return
        self._scans -= 1
        # Those who must also leave count as gone, or their clashes would block every slot.
        others = [*shifts, *(Shift(each.element, each.meetings, ()) for each in waiting)]
        near = self._source.near({piece.element, *(each.element for each in others)})
        slots = [slot for slot in piece.slots(near.problem) if slot != piece.slot and slot not in tried]
        slots = [slot for slot in slots if _is_held(problem, piece, slot)]
        judged = {slot: destination(near, self._finder, piece, slot, others).judgement for slot in slots}
        free = [slot for slot in slots if judged[slot].outlook is not Outlook.BLOCKED]
        yield from sorted(free, key=lambda slot: judged[slot].cost)[: 1 if len(plan) > 1 or waiting else 2]
        if not free:
            in_way = {slot: _blockers(near, [*others, in_room(piece, slot, "")]) or () for slot in slots}
            yield from (slot for slot in slots if len(in_way[slot]) == 1)


def _is_held(problem: Problem, piece: Piece, slot: Slot) -> bool:
    """A week of the cycle with none of the lesson's term weeks looks empty, but is not worth a step."""
    return not any(problem.misses_its_weeks(Meeting(piece.element, cell)) for cell in slot)


def _blockers(near: Neighbourhood, shifts: Sequence[Shift]) -> list[Piece] | None:
    """The pieces in the way, or None if moving other lessons cannot clear it."""
    arriving = {meeting for shift in shifts for meeting in shift.after}
    found: dict[Piece, None] = {}
    for fault in obstacles(near, shifts):
        others = [meeting for meeting in fault.meetings if meeting not in arriving]
        if fault.kind is not FaultKind.CLASH or not others:
            return None
        for meeting in others:
            piece = piece_at(near.problem, near.meetings, meeting.element, meeting.cell, alone=True)
            if piece is None or not near.pinned.isdisjoint(piece.meetings):
                return None
            found[piece] = None
    return list(found)
