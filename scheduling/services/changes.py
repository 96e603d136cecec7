"""The frame around every change to a term: one writer at a time, and a new revision."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from scheduling.models import Term
from scheduling.models.base import Versioned


class StaleEditError(ValidationError):
    """Someone else changed or deleted the row after this edit began."""


@contextmanager
def locked(term: Term) -> Iterator[None]:
    """A transaction in which nobody else changes the term. `term` is read afresh, so change it inside."""
    with transaction.atomic():
        term.refresh_from_db(from_queryset=Term.objects.select_for_update(no_key=True))
        yield


@contextmanager
def changing(term: Term, *, outdates: bool = True) -> Iterator[None]:
    """As `locked`, and then save the term as changed. A pin or a new name outdates no timetable."""
    with locked(term):
        yield
        mark_changed(term, outdates=outdates)


def mark_changed(term: Term, *, outdates: bool = True) -> None:
    term.revision += outdates
    term.changed_at = timezone.now()
    term.save()


def require_version(row: Versioned, version: int | None) -> None:
    """Read the row afresh, and refuse to go on if it is gone or has left `version` behind."""
    stored = type(row)._default_manager.filter(pk=row.pk)
    if not stored.exists():
        raise StaleEditError(_("Someone else has deleted this in the meantime."), code="stale")
    row.refresh_from_db()
    if version is not None and version != row.version:
        message = _("Someone else has changed this in the meantime. Look at their change, then try again.")
        raise StaleEditError(message, code="stale")
