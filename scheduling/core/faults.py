"""The musts that hold in every timetable, whatever the rules: no clash, a fitting room, pins kept."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from enum import StrEnum
from functools import reduce
from operator import or_
from typing import NamedTuple

from scheduling.core.base_problem import BaseProblem
from scheduling.core.grid import Cell
from scheduling.core.load import Element
from scheduling.core.rules import Scope
from scheduling.core.rules.base import name_meeting
from scheduling.core.rules.layout import Layout, PersonLessons
from scheduling.core.rules.memo import per_problem
from scheduling.core.rules.where import missing_seats, priced_for_seats
from scheduling.core.term_weeks import EVERY_WEEK, alike_weeks, in_term_weeks
from scheduling.core.text import gettext as _
from scheduling.core.text import listed
from scheduling.core.timetable import Meeting


class FaultKind(StrEnum):
    CLASH = "clash"
    OFF_GRID = "off_grid"
    SURPLUS = "surplus"
    WRONG_WEEK = "wrong_week"
    IRREGULAR = "irregular"
    UNPAIRED = "unpaired"
    WRONG_ROOM = "wrong_room"
    NO_ROOM = "no_room"
    TOO_FEW_SEATS = "too_few_seats"
    MOVED_PIN = "moved_pin"


class Fault(NamedTuple):
    kind: FaultKind
    meetings: tuple[Meeting, ...]
    who: str = ""
    """The teacher, group or room that a clash is over."""
    term_weeks: int = EVERY_WEEK
    """Those of a clash, unless they are all that fall on its week of the cycle."""

    def sentence(self, problem: BaseProblem) -> str:
        words = {
            FaultKind.CLASH: _("Lessons at the same time for %(who)s: %(lessons)s."),
            FaultKind.OFF_GRID: _("%(lessons)s does not fit in the grid."),
            FaultKind.SURPLUS: _("%(lessons)s: more meetings than the load asks for."),
            FaultKind.WRONG_WEEK: _("%(lessons)s is in a week that it may not use."),
            FaultKind.IRREGULAR: _("%(lessons)s: a weekly lesson must keep its day and period."),
            FaultKind.UNPAIRED: _(
                "%(lessons)s: a fortnightly lesson must keep its day and period, two weeks apart."
            ),
            FaultKind.WRONG_ROOM: _("%(lessons)s is not in a room that it may use."),
            FaultKind.NO_ROOM: _("%(lessons)s needs a room."),
            FaultKind.TOO_FEW_SEATS: _("%(lessons)s is in a room with too few seats."),
            FaultKind.MOVED_PIN: _("%(lessons)s is pinned, but is not there."),
        }[self.kind]
        lessons = [
            name_meeting(problem, meeting) if meeting.element in problem.element else f"#{meeting.element}"
            for meeting in self.meetings
        ]
        return in_term_weeks(words % {"who": self.who, "lessons": listed(lessons, 4)}, self.term_weeks)


def misfits(problem: BaseProblem, meetings: Sequence[Meeting]) -> dict[Meeting, Fault]:
    """The meetings that no rule can even judge."""
    lengths, rooms, periods_left = _bounds(problem)
    found = {}
    for meeting in meetings:
        key, cell, room, real_rooms = meeting
        if key not in lengths:
            found[meeting] = Fault(FaultKind.SURPLUS, (meeting,))
        elif lengths[key] > periods_left.get(cell, 0):
            found[meeting] = Fault(FaultKind.OFF_GRID, (meeting,))
        elif room not in rooms or (real_rooms and not rooms.issuperset(real_rooms)):
            found[meeting] = Fault(FaultKind.WRONG_ROOM, (meeting,))
    return found


@per_problem
def _bounds(problem: BaseProblem) -> tuple[dict[str, int], set[str], dict[Cell, int]]:
    """Each element's length, the names that a room may have, and the periods left from each cell."""
    lengths = {element.id: element.length for element in problem.elements}
    periods_left = {cell: problem.grid.periods - cell.period for cell in problem.grid.cells()}
    return lengths, {"", *problem.room}, periods_left


def faults(layout: Layout) -> Iterator[Fault]:
    problem = layout.problem
    priced = priced_for_seats(problem)
    yield from clashes(layout)
    for element in layout.lessons(Scope()):
        meetings = layout.meetings([element])
        yield from _calendar_faults(problem, element, meetings)
        for meeting in meetings:
            if not _room_suits(problem, element, meeting):
                yield Fault(FaultKind.WRONG_ROOM if meeting.room else FaultKind.NO_ROOM, (meeting,))
            elif meeting.room and element.id not in priced and missing_seats(problem, meeting):
                yield Fault(FaultKind.TOO_FEW_SEATS, (meeting,))
    yield from _moved_pins(layout)


def clashes(layout: Layout) -> Iterator[Fault]:
    problem, on_days = layout.problem, layout.on_days
    found: dict[tuple[Meeting, ...], list[str]] = defaultdict(list)
    for name, meetings in _one_at_a_time(layout):
        held: dict[Cell, list[Meeting]] = defaultdict(list)
        for meeting in (
            meetings if on_days is None else (each for each in meetings if each.cell[:2] in on_days)
        ):
            for cell in layout.cells(meeting):
                held[cell].append(meeting)
        crowds = (sorted(each) for each in held.values() if len(each) > 1)
        for clash in dict.fromkeys(clash for crowd in crowds for clash in _held_at_once(problem, crowd)):
            found[clash].append(name)
    for clash, names in found.items():
        if layout.concerns(problem.element[meeting.element] for meeting in clash):
            term_weeks = problem.only_in(problem.held_together(clash), clash[0].cell.week)
            yield Fault(FaultKind.CLASH, clash, listed(names, 3), term_weeks)


def _held_at_once(problem: BaseProblem, crowd: list[Meeting]) -> Iterator[tuple[Meeting, ...]]:
    """Of the meetings in one cell, each set of several that is all that some term week holds."""
    week = crowd[0].cell.week
    held = [problem.held_in(each.element, week) for each in crowd]
    if sum(held) == reduce(or_, held):  # No two share a week.
        return
    for alike in alike_weeks(problem.term_weeks_on[week], held):
        if len(clash := tuple(each for each, own in zip(crowd, held, strict=True) if own & alike)) > 1:
            yield clash


def _one_at_a_time(layout: Layout) -> Iterator[tuple[str, list[Meeting]]]:
    """Whoever and whatever may have a clash, with their meetings."""
    for person in layout.near_people:
        diary = layout.diary(person)
        if _may_clash(layout, diary):
            yield person.name, layout.meetings(diary.elements)
    for name, meetings in layout.in_room.items():
        is_near = layout.around is None or any(each.element in layout.around for each in meetings)
        # A virtual room holds as many lessons as its real ones can.
        if is_near and len(meetings) > 1 and not layout.problem.room[name].sets:
            yield name, meetings
    for element in layout.lessons(Scope()):
        if not layout.problem.people_of[element.id]:  # Even then an element is incompatible with itself.
            yield element.label, layout.meetings([element])


def _may_clash(layout: Layout, diary: PersonLessons) -> bool:
    """Quicker to tell than where: the lessons have more periods than they keep busy."""
    if layout.on_days is None:
        periods = sum(each.length * len(layout.of_element.get(each.id, ())) for each in diary.elements)
        return diary.mask.bit_count() < periods
    element = layout.problem.element
    return any(
        day.shape.busy.bit_count() < sum(element[each.element].length for each in day.meetings)
        for forms in diary.held_days
        for day in forms
        if len(day.meetings) > 1
    )


def _calendar_faults(problem: BaseProblem, element: Element, meetings: list[Meeting]) -> Iterator[Fault]:
    weeks = problem.weeks_of(element)
    if len(meetings) > element.count:
        yield Fault(FaultKind.SURPLUS, tuple(meetings))
    for meeting in meetings:
        if meeting.cell.week not in weeks:
            yield Fault(FaultKind.WRONG_WEEK, (meeting,))
    if weekly := problem.weekly_count(element):
        times = [meeting.cell[1:] for meeting in meetings]
        loose = tuple(
            each for each, time in zip(meetings, times, strict=True) if times.count(time) < len(weeks)
        )
        if len(loose) > element.count - weekly * len(weeks):
            yield Fault(FaultKind.IRREGULAR, loose)
    if problem.has_fortnightly(element) and (alone := unpaired(meetings)):
        yield Fault(FaultKind.UNPAIRED, alone)


def unpaired(meetings: Sequence[Meeting]) -> tuple[Meeting, ...]:
    """Of one element's meetings in a cycle of four weeks, those with none a fortnight before or after."""
    cells = {each.cell for each in meetings}
    return tuple(each for each in meetings if each.cell._replace(week=(each.cell.week + 2) % 4) not in cells)


def _room_suits(problem: BaseProblem, element: Element, meeting: Meeting) -> bool:
    if not meeting.room:
        return not (element.rooms or element.room_kind or problem.has_general_rooms)
    room = problem.room[meeting.room]
    if len(meeting.real_rooms) != len(room.sets) or any(
        name not in choices for name, choices in zip(meeting.real_rooms, room.sets, strict=True)
    ):
        return False
    return room.name in element.rooms if element.rooms else element.room_kind in ("", room.kind)


def _moved_pins(layout: Layout) -> Iterator[Fault]:
    for pin in layout.problem.pins:
        if layout.around is not None and pin.element not in layout.around:
            continue
        element = layout.problem.element[pin.element]
        kept = any(
            meeting.cell == pin.cell and pin.room in ("", meeting.room)
            for meeting in layout.meetings([element])
        )
        if not kept and not layout.unplaced(element):
            yield Fault(FaultKind.MOVED_PIN, (pin,))
