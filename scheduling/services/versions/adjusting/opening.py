"""Which timetables can be adjusted, and the lock under which that is done."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from accounts.policy import Right, may
from scheduling.core.adjusting.neighbourhood import Source
from scheduling.core.adjusting.pieces import Piece, piece_at, piece_in_tray
from scheduling.core.grid import Cell
from scheduling.models import Timetable
from scheduling.services.transactions.authors import require_right
from scheduling.services.transactions.lock import StaleEditError, locked, require_version
from scheduling.services.versions.adjusting.source import DraftSource


class LessonAt(NamedTuple):
    """A lesson that someone has chosen: in a cell or, without one, in the tray."""

    key: str
    cell: Cell | None = None
    alone: bool = False
    """Leave its meetings of other weeks behind, if they are not tied to this one."""


def is_adjustable(timetable: Timetable, user: User) -> bool:
    return may(user, Right.EDIT_DRAFTS) and not (timetable.is_frozen or timetable.is_out_of_date)


@contextmanager
def opened(timetable: Timetable) -> Iterator[DraftSource]:
    """Hold the term's lock, read the draft afresh, and refuse if it cannot be adjusted."""
    require_right(Right.EDIT_DRAFTS)
    term = timetable.term
    with locked(term):
        require_version(timetable, None)
        timetable.term = term
        if timetable.is_frozen:
            message = _("A version that has been published never changes. Copy it to a new draft first.")
            raise ValidationError(message, code="frozen")
        if timetable.is_out_of_date:
            message = _("The load or the rules have changed under this draft. Bring it up to date first.")
            raise ValidationError(message, code="out_of_date")
        yield DraftSource(timetable)


def find_piece(source: Source, chosen: LessonAt) -> Piece:
    key, cell, alone = chosen
    near = source.near([key])
    piece = None
    if key in near.problem.element:
        if cell is None:
            piece = piece_in_tray(near.problem, near.meetings, key)
        else:
            piece = piece_at(near.problem, near.meetings, key, cell, alone=alone)
    if piece is None:
        raise moved_meanwhile()
    return piece


def moved_meanwhile() -> StaleEditError:
    return StaleEditError(_("The lesson is no longer there: someone has moved it meanwhile."), code="stale")
