"""Add an occurrence: an extra lesson, or an event in a room."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from secrets import token_hex

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from scheduling.models import Booking, Term
from scheduling.models.base import NAME_LENGTH
from scheduling.models.lesson_fields import NOTE_LENGTH
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.altering.absent import mind_absences
from scheduling.services.published.altering.frame import altering, open_period, pairs_of
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.transactions.bulk import storable
from scheduling.services.transactions.recording import recording

BOOKED = gettext_noop("Booked “%(name)s” from %(date)s to %(last_date)s. Dates: %(n)s")


@dataclass(frozen=True)
class BookingRequest:
    subject: str
    dates: Sequence[date]
    period: int
    """Counted from 0."""
    length: int = 1
    room: str = ""
    teachers: Sequence[str] = ()
    groups: Sequence[str] = ()
    reason: str = ""


def book(term: Term, asked: BookingRequest) -> list[Booking]:
    """On all its dates, as one change, or on none."""
    with altering(term) as published, recording(term) as change:
        made = bookings_for(published, asked)
        if len(made) > 1 and not change.title:
            change.title, change.values = BOOKED, series_values(made)
        Booking.objects.bulk_create(made)
        mind_absences(published, made)
    return made


def series_values(rows: Sequence[Booking]) -> dict[str, str | int]:
    """For the title of a change to several dates."""
    dates = sorted(row.held_on for row in rows)
    return {"name": rows[0].subject, "date": str(dates[0]), "last_date": str(dates[-1]), "n": len(dates)}


def bookings_for(published: PublishedTerm, asked: BookingRequest) -> list[Booking]:
    """Not stored, and not yet tested for a clash."""
    if not (subject := storable(asked.subject.strip(), NAME_LENGTH)):
        raise ValidationError({"subject": _("Say what it is booked for.")})
    if not (asked.room or asked.teachers or asked.groups):
        raise ValidationError({"room": _("A booking needs a room, a teacher or a group.")})
    dates = sorted(set(asked.dates))
    shared = {
        "term_id": published.term_id,
        "subject": subject,
        "length": asked.length,
        "rooms": pairs_of(published, Role.ROOM, filter(None, [asked.room])),
        "teachers": pairs_of(published, Role.TEACHER, asked.teachers),
        "groups": pairs_of(published, Role.GROUP, asked.groups),
        "reason": storable(asked.reason.strip(), NOTE_LENGTH),
        "series": token_hex(8) if len(dates) > 1 else "",
    }
    return [
        Booking(held_on=on, first_period=open_period(published, on, asked.period, asked.length), **shared)
        for on in dates
    ]
