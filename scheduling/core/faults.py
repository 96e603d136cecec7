"""The musts that hold in every timetable, whatever the rules: no clash, a fitting room, pins kept."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from scheduling.core.grid import Cell
from scheduling.core.load import Element, Person
from scheduling.core.problem import Problem
from scheduling.core.rules.base import name_meeting
from scheduling.core.rules.layout import Layout
from scheduling.core.rules.where import missing_seats, priced_for_seats
from scheduling.core.text import gettext as _
from scheduling.core.text import listed
from scheduling.core.timetable import Meeting


class FaultKind(StrEnum):
    CLASH = "clash"
    OFF_GRID = "off_grid"
    SURPLUS = "surplus"
    WRONG_WEEK = "wrong_week"
    IRREGULAR = "irregular"
    WRONG_ROOM = "wrong_room"
    NO_ROOM = "no_room"
    TOO_FEW_SEATS = "too_few_seats"
    MOVED_PIN = "moved_pin"


class Fault(NamedTuple):
    kind: FaultKind
    meetings: tuple[Meeting, ...]
    who: str = ""
    """The teacher, group or room that a clash is over."""

    def sentence(self, problem: Problem) -> str:
        words = {
            FaultKind.CLASH: _("%(who)s has two lessons at once: %(lessons)s."),
            FaultKind.OFF_GRID: _("%(lessons)s does not fit in the grid."),
            FaultKind.SURPLUS: _("%(lessons)s: more meetings than the load asks for."),
            FaultKind.WRONG_WEEK: _("%(lessons)s is in a week that it may not use."),
            FaultKind.IRREGULAR: _("%(lessons)s: a weekly lesson must keep its day and period."),
            FaultKind.WRONG_ROOM: _("%(lessons)s is not in a room that it may use."),
            FaultKind.NO_ROOM: _("%(lessons)s needs a room."),
            FaultKind.TOO_FEW_SEATS: _("%(lessons)s is in a room with too few seats."),
            FaultKind.MOVED_PIN: _("%(lessons)s is pinned, but is not there."),
        }[self.kind]
        lessons = [
            name_meeting(problem, meeting) if meeting.element in problem.element else f"#{meeting.element}"
            for meeting in self.meetings
        ]
        return words % {"who": self.who, "lessons": listed(lessons, 4)}


def misfit(problem: Problem, meeting: Meeting) -> Fault | None:
    """The fault of a meeting that no rule can even judge."""
    if meeting.element not in problem.element:
        return Fault(FaultKind.SURPLUS, (meeting,))
    end = meeting.cell.period + problem.element[meeting.element].length
    if meeting.cell not in problem.grid or end > problem.grid.periods:
        return Fault(FaultKind.OFF_GRID, (meeting,))
    if any(name not in problem.room for name in meeting.rooms_taken):
        return Fault(FaultKind.WRONG_ROOM, (meeting,))
    return None


def faults(layout: Layout) -> Iterator[Fault]:
    problem = layout.problem
    priced = priced_for_seats(problem)
    yield from _clashes(layout)
    for element in problem.elements:
        if meetings := layout.each_meeting([element]):
            yield from _calendar_faults(problem, element, meetings)
        for meeting in meetings:
            if not _room_suits(problem, element, meeting):
                yield Fault(FaultKind.WRONG_ROOM if meeting.room else FaultKind.NO_ROOM, (meeting,))
            elif element.id not in priced and missing_seats(problem, meeting):
                yield Fault(FaultKind.TOO_FEW_SEATS, (meeting,))
    yield from _moved_pins(layout)


def _clashes(layout: Layout) -> Iterator[Fault]:
    problem = layout.problem
    diaries: dict[Person | str | Element, list[Meeting]] = defaultdict(list)
    for person, elements in problem.elements_of.items():
        if layout.concerns(elements):
            diaries[person] = layout.meetings(elements)
    for meeting in layout.meetings(problem.elements):
        for room in meeting.rooms_taken:
            diaries[room].append(meeting)
        if not problem.people_of[meeting.element]:  # Even then an element is incompatible with itself.
            diaries[problem.element[meeting.element]].append(meeting)

    found: dict[tuple[Meeting, ...], list[str]] = defaultdict(list)
    for owner, meetings in diaries.items():
        held: dict[Cell, list[Meeting]] = defaultdict(list)
        for meeting in meetings:
            for cell in layout.cells(meeting):
                held[cell].append(meeting)
        for clash in dict.fromkeys(tuple(sorted(each)) for each in held.values() if len(each) > 1):
            name = (
                owner if isinstance(owner, str) else owner.name if isinstance(owner, Person) else owner.label
            )
            found[clash].append(name)
    for clash, names in found.items():
        if layout.concerns(problem.element[meeting.element] for meeting in clash):
            yield Fault(FaultKind.CLASH, clash, listed(names, 3))


def _calendar_faults(problem: Problem, element: Element, meetings: list[Meeting]) -> Iterator[Fault]:
    weeks = problem.weeks_of(element)
    if len(meetings) > element.count:
        yield Fault(FaultKind.SURPLUS, tuple(meetings))
    for meeting in meetings:
        if meeting.cell.week not in weeks:
            yield Fault(FaultKind.WRONG_WEEK, (meeting,))
    if weekly := problem.weekly_count(element):
        weeks_held = Counter(meeting.cell[1:] for meeting in meetings)
        loose = tuple(meeting for meeting in meetings if weeks_held[meeting.cell[1:]] < len(weeks))
        if len(loose) > element.count - weekly * len(weeks):
            yield Fault(FaultKind.IRREGULAR, loose)


def _room_suits(problem: Problem, element: Element, meeting: Meeting) -> bool:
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
        element = layout.problem.element[pin.element]
        kept = any(
            meeting.cell == pin.cell and pin.room in ("", meeting.room)
            for meeting in layout.meetings([element])
        )
        if not kept and not layout.unplaced(element) and layout.concerns([element]):
            yield Fault(FaultKind.MOVED_PIN, (pin,))
