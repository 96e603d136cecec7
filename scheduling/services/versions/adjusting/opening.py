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
from scheduling.services.bridge.renumbering import Renumbering
from scheduling.services.transactions.authors import require_right
from scheduling.services.transactions.lock import StaleEditError, locked, require_version
from scheduling.services.versions.adjusting.catching_up import as_if_caught_up, catch_up
from scheduling.services.versions.adjusting.source import DraftSource


class LessonAt(NamedTuple):
    """A lesson that someone has chosen: in a cell or, without one, in the tray."""

    key: str
    cell: Cell | None = None
    alone: bool = False
    """Leave its meetings of other weeks behind, if they are not tied to this one."""


def is_adjustable(timetable: Timetable, user: User) -> bool:
    return may(user, Right.EDIT_DRAFTS) and not timetable.is_frozen


@contextmanager
def opened(timetable: Timetable) -> Iterator[DraftSource]:
    """To change a draft. One that is out of date catches up with the load, unless the change is refused."""
    with _held(timetable):
        if timetable.is_out_of_date:
            catch_up(timetable)
        yield DraftSource(timetable)


@contextmanager
def looked_into(timetable: Timetable) -> Iterator[Source]:
    """To ask what a change would do. Nothing is written."""
    with _held(timetable):
        if not timetable.is_out_of_date:
            yield DraftSource(timetable)
            return
    yield as_if_caught_up(timetable)


@contextmanager
def _held(timetable: Timetable) -> Iterator[None]:
    """Hold the term's lock, read the draft afresh, and refuse if it cannot be adjusted."""
    require_right(Right.EDIT_DRAFTS)
    term = timetable.term
    with locked(term):
        require_version(timetable, None)
        timetable.term = term
        if timetable.is_frozen:
            message = _("A version that has been published never changes. Copy it to a new draft first.")
            raise ValidationError(message, code="frozen")
        yield


def in_todays_grid(timetable: Timetable, chosen: LessonAt) -> LessonAt:
    """A page shows the draft's own grid, and moves are made in the term's."""
    renumbering = Renumbering.between(timetable, timetable.term)
    return chosen._replace(cell=chosen.cell and renumbering.cell(chosen.cell))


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
