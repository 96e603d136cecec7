"""Pin a lesson where it stands. A pin belongs to the term, so every later solve keeps it."""

from django.db.models import Max

from accounts.models import User
from scheduling.core import timetable as core
from scheduling.core.adjusting.pieces import Shift
from scheduling.models import Meeting, Step, Term, Timetable
from scheduling.services.adjusting.drafts import Grip, find_piece, opened
from scheduling.services.adjusting.moves import record
from scheduling.services.adjusting.source import core_meeting
from scheduling.services.changes import mark_changed


def set_pinned(timetable: Timetable, grip: Grip, *, pinned: bool, user: User) -> None:
    """Pin or unpin the meeting in a cell, with its twins and its room.

    Pinning releases the pins that other drafts gave the same lesson elsewhere: they could contradict it.
    """
    with opened(timetable) as source:
        piece, key = find_piece(source, grip), grip.key
        before = pins_of(timetable.term, key)
        after = [pin for pin in before if pin.cell not in piece.slot]
        if pinned:
            held = {each.cell for each in source.near([key]).meetings if each.element == key}
            after = [*(pin for pin in after if pin.cell in held), *piece.meetings]
        shift = Shift(key, before, tuple(sorted(after)))
        write_pins(timetable.term, shift)
        if shift.after != before:
            record(timetable, user, Step.Kind.PIN, [shift])


def pins_of(term: Term, key: str) -> tuple[core.Meeting, ...]:
    rows = term.elements.get(key=key).pins.values_list("week", "day", "period", "room", "real_rooms")
    return tuple(sorted(core_meeting(key, *row) for row in rows))


def write_pins(term: Term, shift: Shift) -> None:
    """Give a lesson these pins, and show them in every draft that has it in those cells."""
    element = term.elements.get(key=shift.element)
    element.pins.all().delete()
    last = term.pins.aggregate(last=Max("position", default=0))["last"]
    for position, pin in enumerate(shift.after, last + 1):
        place = {**pin.cell._asdict(), "room": pin.room, "real_rooms": list(pin.real_rooms)}
        element.pins.create(term=term, position=position, **place)
    drafts = Timetable.objects.unpublished().filter(term=term)
    meetings = Meeting.objects.filter(lesson__timetable__in=drafts, lesson__key=shift.element)
    meetings.update(pinned=False)
    for pin in shift.after:
        meetings.filter(**pin.cell._asdict()).update(pinned=True)
    mark_changed(term, outdates=False)
