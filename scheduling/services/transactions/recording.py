"""The frame around every change to a term: a new revision, a line of history, and the right to make it."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from django.dispatch import Signal
from django.utils import timezone

from accounts.policy import Right
from scheduling.models import Change, Term
from scheduling.models.write_hooks import write_hooks
from scheduling.services.transactions.authors import current_author, require_right
from scheduling.services.transactions.journal import Journal
from scheduling.services.transactions.lock import locked

RIGHT_TO_CHANGE = {
    "term": Right.MANAGE_TERMS,
    "rule": Right.EDIT_RULES,
    "pin": Right.EDIT_DRAFTS,
    "absence": Right.AMEND,
    "amendment": Right.AMEND,
    "booking": Right.AMEND,
}

change_recorded = Signal()
"""Sent with the `change`, before it is committed. A receiver that raises takes it all back."""

_journals: ContextVar[tuple[Journal, ...]] = ContextVar("journals", default=())


@contextmanager
def recording(term: Term, title: str = "", /, **values: str | int) -> Iterator[Change]:
    """As `locked`, and all that is done inside becomes one change in the history, to be undone as one.

    `title` is an untranslated sentence with places for `values`; without one, the rows tell the story.
    The change has an id afterwards, unless nothing was changed. A recording inside another joins it.
    Nothing is kept unless the author may change every table that was written, by whatever route.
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
        hooked = write_hooks.set((*write_hooks.get(), journal.remember))
        try:
            yield journal.change
            journal.store()
            for table in journal.change.counts:
                require_right(RIGHT_TO_CHANGE.get(table, Right.EDIT_LOAD))
            change_recorded.send(Change, change=journal.change)
        finally:
            write_hooks.reset(hooked)
            _journals.reset(open_journals)


def is_recording() -> bool:
    """While it is, the database holds what may yet be taken back, so nothing read from it may be cached."""
    return bool(_journals.get())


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
