"""Carry out changes that may also be swaps, or be about bookings."""

from collections.abc import Iterable
from dataclasses import replace

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from scheduling.models import Booking, Term
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.altering.absent import mind_absences
from scheduling.services.published.altering.amending import Amending, amend, find_occurrence, require_a_change
from scheduling.services.published.altering.frame import altering, named_date, open_period, pairs_of
from scheduling.services.published.dated.alterations import Alteration
from scheduling.services.published.dated.holdings import BOOKING_PREFIX, Occurrence, OccurrenceStatus
from scheduling.services.published.dated.published_term import PublishedTerm


def alter(term: Term, asked: Iterable[Amending]) -> list[Alteration]:
    """As `amend`. A booking has no timetable to differ from, so it is itself changed, or removed."""
    with altering(term) as published:
        asked = list(asked)
        bookings = [_rebook(published, each) for each in asked if each.meeting.startswith(BOOKING_PREFIX)]
        return [*amend(term, (e for e in asked if not e.meeting.startswith(BOOKING_PREFIX))), *bookings]


def swap(term: Term, one: Amending, other: Amending) -> list[Alteration]:
    """Each takes the other's date and period. Either may also be given a room or teachers."""
    with altering(term) as published:
        first, second = (occurrence_meant(published, each) for each in (one, other))
        if one.cancel or one.to_date or one.to_period is not None:
            raise ValidationError({"swap_with": _("A swap takes no date or period, and cancels nothing.")})
        if not (first.holding.is_held and second.holding.is_held):
            raise ValidationError({"swap_with": _("A cancelled lesson cannot be swapped.")})
        if (first.on, first.holding.period) == (second.on, second.holding.period):
            raise ValidationError({"swap_with": _("The two are held at the same time.")})
        pairs = (one, second), (other, first)
        return alter(term, [replace(e, to_date=to.on, to_period=to.holding.period) for e, to in pairs])


def occurrence_meant(published: PublishedTerm, asked: Amending) -> Occurrence:
    """As it is now."""
    if not asked.meeting.startswith(BOOKING_PREFIX):
        return find_occurrence(published, asked.meeting, asked.on)[1]
    for holding in published.alterations.on(asked.on).holdings:
        if holding.identity == asked.meeting:
            return as_if_held(Occurrence(asked.on, holding))
    message = _("Meeting “%(meeting)s” is not held on %(date)s.")
    raise ValidationError({"date": message % {"meeting": asked.meeting[:100], "date": named_date(asked.on)}})


def as_if_held(booked: Occurrence) -> Occurrence:
    """A booking that was set aside comes back when it is given another room or time."""
    return Occurrence(booked.on, booked.holding._replace(status=OccurrenceStatus.EXTRA))


def _rebook(published: PublishedTerm, asked: Amending) -> Booking:
    now = occurrence_meant(published, asked).holding
    require_a_change(asked)
    row = Booking.objects.get(pk=now.alterations[0].pk)
    if asked.cancel:
        Booking.objects.filter(pk=row.pk).delete()
        return row
    row.held_on, period = (
        asked.to_date or row.held_on,
        now.period if asked.to_period is None else asked.to_period,
    )
    row.first_period = open_period(published, row.held_on, period, row.length, ("to_date", "to_period"))
    row.rooms = pairs_of(published, Role.ROOM, filter(None, [asked.room])) or row.rooms
    row.teachers = pairs_of(published, Role.TEACHER, asked.teachers) or row.teachers
    row.reason = row.reason or asked.reason.strip()
    row.is_set_aside, row.version = False, row.version + 1
    row.save()
    mind_absences(published, [row])
    return row
