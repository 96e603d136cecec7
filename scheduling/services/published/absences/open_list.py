"""What the office has still to deal with: lessons hit, lessons owed, and what a publication has set aside."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from scheduling.models import Amendment, Change, Term
from scheduling.services.published.absences.hits import lessons_hit
from scheduling.services.published.altering.frame import altering
from scheduling.services.published.dated.alterations import Alteration, Amended
from scheduling.services.published.dated.holdings import Occurrence
from scheduling.services.published.dated.published_term import PublishedTerm, find_published
from scheduling.services.transactions.recording import recording

WRITTEN_OFF = gettext_noop("Wrote off cancelled lessons: %(n)d")


class OpenCounts(NamedTuple):
    hit: int = 0
    owed: int = 0
    set_aside: int = 0


def count_open(term: Term) -> OpenCounts:
    """A term that has not been run yet is spared the reading of its timetable."""
    is_run = term.absences.exists() or term.amendments.exists() or term.bookings.exists()
    if not is_run or not (published := find_published(term.pk)):
        return OpenCounts()
    hit = lessons_hit(published, term.absences.all())
    return OpenCounts(len(hit), len(cancellations_owed(published)), len(rows_set_aside(published)))


def cancellations_owed(published: PublishedTerm) -> list[Amendment]:
    """Whatever they were cancelled for, the oldest date first."""
    last = (stack[-1] for stack in published.alterations.stacks.values())
    return sorted(
        (row for row in last if row.cancels and not row.is_written_off), key=lambda row: row.held_on
    )


def lessons_owed(published: PublishedTerm, rows: Iterable[Amendment]) -> list[Occurrence]:
    return [each for row in rows for each in published.alterations.outcome(Amended.by(row))]


def rows_set_aside(published: PublishedTerm) -> list[Alteration]:
    """Without an amendment whose lesson has been amended anew."""
    stacks = published.alterations.stacks

    def is_redone(row: Alteration) -> bool:
        return isinstance(row, Amendment) and any(
            each.pk > row.pk for each in stacks.get(Amended.by(row), ())
        )

    aside = (row for row in published.alterations.rows.values() if row.is_set_aside and not is_redone(row))
    return sorted(aside, key=lambda row: row.held_on)


def write_off(term: Term, ids: Collection[int]) -> Change:
    """The lessons stay cancelled, and are no longer owed."""
    with altering(term, WRITTEN_OFF, n=len(set(ids))) as published, recording(term) as change:
        if not set(ids) <= {row.pk for row in cancellations_owed(published)}:
            raise ValidationError(_("That lesson is no longer owed."), code="stale")
        Amendment.objects.filter(pk__in=ids).update(is_written_off=True)
    return change
