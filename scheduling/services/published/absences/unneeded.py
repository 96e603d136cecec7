"""The amendments that were made for an absence which has since been shortened, or is to be deleted."""

from collections.abc import Collection
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from scheduling.models import Absence, Amendment, Change
from scheduling.services.published.absences.days import has_begun
from scheduling.services.published.altering.frame import remove_alterations, require_published
from scheduling.services.published.dated.away import Away
from scheduling.services.published.dated.clashes import first_clash_of, outcome_of
from scheduling.services.published.dated.holdings import Occurrence
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.transactions.lock import StaleEditError, locked, require_version
from scheduling.services.transactions.recording import recording

TAKEN_BACK = gettext_noop("Took back amendments that the absence of “%(name)s” no longer needs")


class Unneeded(NamedTuple):
    rows: list[Amendment]
    now: Occurrence
    restored: Occurrence


def unneeded(published: PublishedTerm, absence: Absence, *, if_deleted: bool = False) -> list[Unneeded]:
    """Those whose lessons are still to come, and could all go back together. A swap goes whole or stays."""
    away = Away(published)
    if if_deleted:
        away = Away(published, [each for each in away.rows if each.pk != absence.pk])
    made = (
        [row for row in stack if row.absence == absence.pk] for stack in published.alterations.stacks.values()
    )
    stacks = list(filter(None, made))
    while stacks:
        after, found = published.supposing(gone=(row for rows in stacks for row in rows)), []
        for rows in stacks:
            now, restored = outcome_of(published, rows[0]), outcome_of(after, rows[0])
            if not now or not restored or has_begun(published, now) or has_begun(published, restored):
                continue
            if not away.hitting(restored) and not first_clash_of(after, rows[:1]):
                found.append(Unneeded(rows, now, restored))
        if len(found) == len(stacks):
            return sorted(found, key=lambda each: (each.restored.on, each.restored.holding.period))
        stacks = [each.rows for each in found]
    return []


def amendment_ids(found: Collection[Unneeded]) -> list[int]:
    return [row.pk for each in found for row in each.rows]


def take_back_unneeded(absence: Absence, ids: Collection[int]) -> Change:
    with locked(absence.term):
        if not set(ids) <= set(amendment_ids(unneeded(require_published(absence.term), absence))):
            message = _(
                "Someone else has changed this in the meantime. Look at their change, then try again."
            )
            raise StaleEditError(message, code="stale")
        with recording(absence.term, TAKEN_BACK, name=absence.name) as change:
            remove_alterations(absence.term, Amendment.objects.filter(pk__in=ids))
    return change


def delete_absence(absence: Absence, *, with_amendments: bool = False) -> Change:
    term = absence.term
    with locked(term):
        require_version(absence, None)
        found = unneeded(require_published(term), absence, if_deleted=True) if with_amendments else []
        with recording(term) as change:
            remove_alterations(term, Amendment.objects.filter(pk__in=amendment_ids(found)))
            absence.delete()
    return change
