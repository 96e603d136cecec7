"""Which frozen lessons are in the way of a complete timetable, in sentences."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from itertools import islice

from scheduling.core.adjusting.judging import Judgement, Outlook, judge
from scheduling.core.adjusting.neighbourhood import Neighbourhood
from scheduling.core.adjusting.pieces import Piece, Shift, piece_in_tray
from scheduling.core.adjusting.rooms import first_choice, in_room
from scheduling.core.adjusting.wording import name_slot
from scheduling.core.check import Verdict
from scheduling.core.faults import Fault, FaultKind, misfits
from scheduling.core.problem import Problem
from scheduling.core.rules import Breach
from scheduling.core.rules.base import name_meeting
from scheduling.core.text import gettext as _
from scheduling.core.text import listed
from scheduling.core.timetable import Meeting, Timetable

MOST_LESSONS = 10


def blocking(
    problem: Problem, timetable: Timetable, frozen: Container[str], left_out: Sequence[str]
) -> list[str]:
    """For each lesson that is left out, the fewest frozen lessons that keep it from a cell."""
    near = Neighbourhood(replace(problem, pins=()), timetable.meetings)
    pieces = filter(None, (piece_in_tray(problem, timetable.meetings, key) for key in left_out))
    found = (_blocked(near, _tries(problem, near, piece), frozen) for piece in islice(pieces, MOST_LESSONS))
    return list(filter(None, found))


def wrong_already(problem: Problem, verdict: Verdict, frozen: Container[str]) -> Iterator[str]:
    """The faults and broken musts that the frozen lessons have among themselves, once for all weeks."""
    found: list[Fault | Breach] = [*verdict.faults, *verdict.broken_musts]
    said = set()
    for each in found:
        times = frozenset((meeting.element, meeting.cell[1:]) for meeting in each.meetings)
        sort = (each.kind if isinstance(each, Fault) else each.rule, times)
        if times and sort not in said and all(key in frozen for key, _time in times):
            said.add(sort)
            yield each.sentence(problem)


def unheeded_pins(problem: Problem, frozen: Sequence[Meeting]) -> list[Meeting]:
    """Pins of frozen lessons that were set in another draft, and name another cell or room."""
    keys = {each.element for each in frozen}
    places = {(each.element, each.cell, room) for each in frozen for room in ("", each.room)}
    return [pin for pin in problem.pins if pin.element in keys and pin[:3] not in places]


def word_unheeded(problem: Problem, pins: Sequence[Meeting]) -> Iterator[str]:
    for pin in {(each.element, each.cell[1:]): each for each in reversed(pins)}.values():
        words = _(
            "%(pin)s is a pin from another draft. The lesson is not selected, so it has not moved there."
        )
        yield words % {"pin": name_meeting(problem, pin)}


def off_the_grid(problem: Problem, selected: Container[str], earlier: Timetable) -> Iterator[str]:
    """The one thing that takes a frozen meeting out: its day or period is gone, or it has grown too long."""
    unfit = misfits(problem, earlier.meetings)
    lost = (each.element for each, fault in unfit.items() if fault.kind is FaultKind.OFF_GRID)
    for key in dict.fromkeys(lost):
        if key not in selected:
            words = _("%(lesson)s no longer fits in the grid where it was, so it is in the tray.")
            yield words % {"lesson": problem.element[key].label}


def _tries(problem: Problem, near: Neighbourhood, piece: Piece) -> list[Shift]:
    """A pinned lesson has only the one place."""
    held = {each.cell for each in near.meetings if each.element == piece.element}
    for pin in problem.pins:
        if pin.element == piece.element and pin.cell not in held:
            slot = piece.slot_at(pin.cell)
            return [in_room(piece, slot, *pin[2:]) if pin.room else first_choice(problem, piece, slot)]
    return [first_choice(problem, piece, slot) for slot in piece.slots(problem)]


def _blocked(near: Neighbourhood, tries: Sequence[Shift], frozen: Container[str]) -> str:
    """Nothing, if the lesson has a free cell, or none that the frozen lessons alone keep it from."""
    hindered = []
    for shift in tries:
        judgement = judge(near, [shift])
        if judgement.outlook is not Outlook.BLOCKED:
            return ""
        others = sorted(_involved(judgement).difference(shift.after))
        if others and all(each.element in frozen for each in others):
            hindered.append((shift, others))
    for shift, others in sorted(hindered, key=lambda each: len({other.element for other in each[1]})):
        without = judge(near, [*(Shift(each.element, (each,), ()) for each in others), shift])
        if _involved(without).isdisjoint(shift.after):
            problem = near.problem
            return _("%(lesson)s could be held on %(time)s, but for: %(lessons)s.") % {
                "lesson": problem.element[shift.element].label,
                "time": name_slot(problem.grid, [each.cell for each in shift.after]),
                "lessons": listed(
                    list(dict.fromkeys(problem.element[each.element].label for each in others))
                ),
            }
    return ""


def _involved(judgement: Judgement) -> set[Meeting]:
    found: list[Fault | Breach] = [
        *judgement.faults,
        *(each for each in judgement.worsened if each.rule.must),
    ]
    return {meeting for each in found for meeting in each.meetings}
