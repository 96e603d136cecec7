"""Lets whatever was worked out from a term catch up with it, by reading the history and not the term."""

from datetime import datetime
from typing import NamedTuple

from scheduling.models import ChangedRow, Term
from scheduling.models.journal import watchers
from scheduling.services.history.journal import Difference

MOST_ROWS = 1_000


class Mark(NamedTuple):
    """A change. Its id alone would not do, because SQLite gives that out again after a rollback."""

    change_id: int
    made_at: datetime


def mark_of(term: Term) -> Mark | None:
    """None in the middle of a change, when the term holds what the history does not tell yet."""
    latest = None if watchers.get() else term.changes.values_list("pk", "made_at").first()
    return Mark(*latest) if latest else None


def rows_since(term: Term, mark: Mark | None) -> list[Difference]:
    """The oldest first. Empty where it is better, or only safe, to read the term afresh."""
    if (
        not mark
        or watchers.get()
        or not term.changes.filter(pk=mark.change_id, made_at=mark.made_at).exists()
    ):
        return []
    later = term.changes.filter(pk__gt=mark.change_id).order_by().values("pk")
    rows = ChangedRow.objects.filter(change__in=later).values_list(*Difference._fields)[: MOST_ROWS + 1]
    return list(map(Difference._make, rows)) if len(rows) <= MOST_ROWS else []
