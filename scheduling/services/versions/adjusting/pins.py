"""Pin a lesson where it stands. A pin belongs to the term, so every later solve keeps it."""

from collections import defaultdict
from collections.abc import Iterator

from django.db.models import F, Max

from accounts.models import User
from scheduling.core import timetable as core
from scheduling.core.adjusting.pieces import Piece, Shift
from scheduling.core.problem import Problem
from scheduling.models import Step, Term, Timetable
from scheduling.services.bridge.draft_upkeep import show_pins
from scheduling.services.bridge.load_reader import LoadReader
from scheduling.services.bridge.timetable_reader import core_meetings
from scheduling.services.transactions.recording import mark_changed
from scheduling.services.versions.adjusting.moves import record
from scheduling.services.versions.adjusting.opening import LessonAt, find_piece, in_todays_grid, opened


def set_pinned(timetable: Timetable, chosen: LessonAt, *, pinned: bool, user: User) -> list[str]:
    """Pin or unpin the meeting in a cell, with its twins and its room.

    Pins that were set in other drafts must not contradict a new one, so those of the same lesson elsewhere
    and those that would clash with it are released. Returns the keys of the other lessons that lost a pin.
    """
    chosen = in_todays_grid(timetable, chosen)
    with opened(timetable) as source:
        piece, key, term = find_piece(source, chosen), chosen.key, timetable.term
        before = pins_of(term, key)
        after = [pin for pin in before if pin.cell not in piece.slot]
        released = []
        if pinned:
            near = source.near([key])
            held = {each.cell for each in near.meetings if each.element == key}
            after = [*(pin for pin in after if pin.cell in held), *piece.meetings]
            released = list(_releasing_rivals(term, near.problem, piece))
        shifts = [Shift(key, before, tuple(sorted(after))), *released]
        for shift in shifts:
            write_pins(term, shift)
        if any(shift.after != shift.before for shift in shifts):
            record(timetable, user, Step.Kind.PIN, shifts)
    return [shift.element for shift in released]


def _releasing_rivals(term: Term, problem: Problem, piece: Piece) -> Iterator[Shift]:
    """A rival's weeks are released together, as they were pinned."""
    _week, day, period = piece.slot[0]
    people = set(problem.people_of[piece.element])
    rooms = {name for each in piece.meetings for name in each.rooms_taken if not problem.room[name].sets}
    overlapping = term.pins.filter(
        week__in=[cell.week for cell in piece.slot],
        day=day,
        period__lt=period + problem.element[piece.element].length,
        period__gt=period - F("element__length"),
    ).exclude(element__key=piece.element)
    rivals = [
        each
        for each in core_meetings(overlapping)
        if people.intersection(problem.people_of.get(each.element, ())) or rooms & {*each.rooms_taken}
    ]
    theirs = LoadReader(term).some_lessons({each.element for each in rivals}) if rivals else problem
    times = defaultdict(set)
    for rival in rivals:
        if theirs.held_in(rival.element, rival.cell.week) & problem.term_weeks_of[piece.element]:
            times[rival.element].add(rival.cell[1:])
    for key, contested in times.items():
        pins = pins_of(term, key)
        yield Shift(key, pins, tuple(pin for pin in pins if pin.cell[1:] not in contested))


def pins_of(term: Term, key: str) -> tuple[core.Meeting, ...]:
    return tuple(sorted(core_meetings(term.pins.filter(element__key=key))))


def write_pins(term: Term, shift: Shift) -> None:
    """Give a lesson these pins, and show them in every draft that has it in those cells."""
    element = term.elements.get(key=shift.element)
    element.pins.all().delete()
    last = term.pins.aggregate(last=Max("position", default=0))["last"]
    for position, pin in enumerate(shift.after, last + 1):
        place = {**pin.cell._asdict(), "room": pin.room, "real_rooms": list(pin.real_rooms)}
        element.pins.create(term=term, position=position, **place)
    show_pins(term, [element.pk])
    mark_changed(term, outdates=False)
