"""One writer at a time in a term, and no edit over one that its maker has not seen."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import TypeVar

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from scheduling.models import Term
from scheduling.models.base import Versioned

Reading = TypeVar("Reading")


class StaleEditError(ValidationError):
    """Someone else changed or deleted the row after this edit began."""


@contextmanager
def locked(term: Term) -> Iterator[None]:
    """A transaction in which nobody else changes the term. `term` is read afresh, so change it inside."""
    with transaction.atomic():
        term.refresh_from_db(from_queryset=Term.objects.select_for_update(no_key=True))
        yield


def read_undisturbed(term: Term, read: Callable[[], Reading]) -> Reading:
    """Read one state of a term without holding up its editors. Only if one cuts in is it read `locked`."""
    term.refresh_from_db()
    stamp = term.stamp
    with suppress(KeyError):  # Rows from before and after an edit need not fit together.
        reading = read()
        term.refresh_from_db()
        if term.stamp == stamp:
            return reading
    with locked(term):
        return read()


def require_version(row: Versioned, version: int | None) -> None:
    """Read the row afresh, and refuse to go on if it is gone or has left `version` behind."""
    stored = type(row)._default_manager.filter(pk=row.pk)
    if not stored.exists():
        raise StaleEditError(_("Someone else has deleted this in the meantime."), code="stale")
    row.refresh_from_db()
    if version is not None and version != row.version:
        message = _("Someone else has changed this in the meantime. Look at their change, then try again.")
        raise StaleEditError(message, code="stale")
