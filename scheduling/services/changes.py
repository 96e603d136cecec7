"""The frame around every change to a term: one writer at a time, a new revision, and a line of history."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import TypeVar

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from scheduling.models import Change, Term
from scheduling.models.base import Versioned
from scheduling.models.journal import watchers
from scheduling.services.history.authors import current_author
from scheduling.services.history.journal import Journal

Reading = TypeVar("Reading")

_journals: ContextVar[tuple[Journal, ...]] = ContextVar("journals", default=())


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


@contextmanager
def recording(term: Term, title: str = "", /, **values: str | int) -> Iterator[Change]:
    """As `locked`, and all that is done inside becomes one change in the history, to be undone as one.

    `title` is an untranslated sentence with places for `values`; without one, the rows tell the story.
    The change has an id afterwards, unless nothing was changed. A recording inside another joins it.
    """
    with locked(term):
        outer = next((each for each in _journals.get() if each.term.pk == term.pk), None)
        journal = outer or Journal(term)
        if title and not journal.change.title:
            journal.change.title, journal.change.values = title, values
        if outer:
            yield outer.change
            return
        if user := current_author():
            journal.change.user, journal.change.author = user, str(user)
        open_journals = _journals.set((*_journals.get(), journal))
        watching = watchers.set((*watchers.get(), journal.remember))
        try:
            yield journal.change
        finally:
            watchers.reset(watching)
            _journals.reset(open_journals)
        journal.store()


@contextmanager
def changing(term: Term, *, outdates: bool = True) -> Iterator[Change]:
    """As `recording`, and then save the term as changed. A pin or a new name outdates no timetable."""
    with recording(term) as change:
        yield change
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
