"""What undo and redo mean to one person in one table."""

from typing import NamedTuple

from django.db.models import Q

from accounts.models import User
from scheduling.models import Change, Term


class UndoStack(NamedTuple):
    undo: Change | None
    redo: Change | None


def undo_stack_of(term: Term, user: User, table: str) -> UndoStack:
    """Their own changes only. As in an editor, a new change ends the chance to redo."""
    own = term.changes.filter(user=user, counts__has_key=table).select_related("origin")
    in_force = own.filter(undone_by=None)
    undoing = Q(origin__isnull=False, is_redo=False)
    last_new = own.filter(origin=None).values_list("pk", flat=True).first() or 0
    return UndoStack(in_force.exclude(undoing).first(), in_force.filter(undoing, pk__gt=last_new).first())
