"""The amendments and bookings that a publication has set aside: why, and what can be done with them."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduling.models import Amendment, Change, Term
from scheduling.services.published.absences.proposing import OpenLesson, propose
from scheduling.services.published.altering.absent import mind_absences
from scheduling.services.published.altering.frame import altering, remove_alterations
from scheduling.services.published.altering.requests import as_if_held
from scheduling.services.published.altering.settling import why_set_aside
from scheduling.services.published.dated.alterations import Alteration
from scheduling.services.published.dated.clashes import outcome_of
from scheduling.services.published.dated.holdings import Occurrence
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.transactions.lock import StaleEditError
from scheduling.services.transactions.recording import recording


class SetAside(NamedTuple):
    row: Alteration
    code: str
    cause: str
    """Empty if it would fit again as it is."""
    lesson: Occurrence | None
    """For an amendment: its lesson on that date, if the timetable still has it."""
    group: str
    """For an amendment: one in whose week the lesson can be found."""
    to_rebook: list[OpenLesson]
    """For a booking: itself, with other rooms and times."""


def look_again(published: PublishedTerm, row: Alteration) -> SetAside:
    cause, now = why_set_aside(published, row), outcome_of(published, row)
    if isinstance(row, Amendment):
        meetings = published.succession.nearest(row.held_on).index.of_lesson.get(row.key, ())
        group = next((name for each in meetings for name in each.lesson.groups), "")
        return SetAside(row, _code(row), cause, now, group, [])
    to_rebook = list(propose(published, [as_if_held(now)], may_cancel=False)) if now and cause else []
    return SetAside(row, _code(row), cause, None, "", to_rebook)


def dismiss(term: Term, code: str) -> Change:
    with altering(term) as published, recording(term) as change:
        remove_alterations(term, [_stored(published, code)])
    return change


def put_back(term: Term, code: str) -> Change:
    with altering(term) as published, recording(term) as change:
        row = _stored(published, code)
        if cause := why_set_aside(published, row):
            raise StaleEditError(cause, code="stale")
        row.is_set_aside = False
        row.save()
        mind_absences(published, [row])
    return change


def _code(row: Alteration) -> str:
    return f"{row._meta.model_name}-{row.pk}"


def _stored(published: PublishedTerm, code: str) -> Alteration:
    """Read afresh, since other requests share the published rows."""
    for row in published.alterations.rows.values():
        if row.is_set_aside and _code(row) == code:
            return type(row).objects.get(pk=row.pk)
    raise StaleEditError(_("That is no longer set aside."), code="stale")
