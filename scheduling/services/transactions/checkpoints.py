"""Lets whatever was worked out from a term catch up with it, by reading the history and not the term."""

from datetime import datetime
from typing import NamedTuple

from scheduling.models import ChangedRow, Term
from scheduling.models.write_hooks import write_hooks
from scheduling.services.transactions.journal import RowChange

MOST_ROWS = 1_000


class Checkpoint(NamedTuple):
    """A change. Its id alone would not do, because SQLite gives that out again after a rollback."""

    change_id: int
    made_at: datetime


def checkpoint_of(term: Term) -> Checkpoint | None:
    """None in the middle of a change, when the term holds what the history does not tell yet."""
    latest = None if write_hooks.get() else term.changes.values_list("pk", "made_at").first()
    return Checkpoint(*latest) if latest else None


def rows_since(term: Term, checkpoint: Checkpoint | None) -> list[RowChange]:
    """The oldest first. Empty where it is better, or only safe, to read the term afresh."""
    if (
        not checkpoint
        or write_hooks.get()
        or not term.changes.filter(pk=checkpoint.change_id, made_at=checkpoint.made_at).exists()
    ):
        return []
    later = term.changes.filter(pk__gt=checkpoint.change_id).order_by().values("pk")
    rows = ChangedRow.objects.filter(change__in=later).values_list(*RowChange._fields)[: MOST_ROWS + 1]
    return list(map(RowChange._make, rows)) if len(rows) <= MOST_ROWS else []
