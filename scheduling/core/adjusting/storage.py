"""Shifts as JSON values, for the history and for a page to send back the one that was chosen."""

from collections.abc import Sequence
from typing import Any

from scheduling.core.adjusting.pieces import Shift
from scheduling.core.errors import InputError
from scheduling.core.grid import Cell
from scheduling.core.text import gettext as _
from scheduling.core.timetable import Meeting


def dump_shifts(shifts: Sequence[Shift]) -> list[Any]:
    return [
        [key, *([[*each.cell, each.room, list(each.real_rooms)] for each in side] for side in sides)]
        for key, *sides in shifts
    ]


def load_shifts(stored: Any) -> tuple[Shift, ...]:
    return tuple(map(_shift, _list(stored)))


def _shift(stored: Any) -> Shift:
    match stored:
        case [str(key), list(before), list(after)] if _is_text(key):
            return Shift(key, *(tuple(_meeting(key, each) for each in side) for side in (before, after)))
    raise _unreadable()


def _meeting(key: str, stored: Any) -> Meeting:
    match stored:
        case [int(week), int(day), int(period), room, list(real)] if all(map(_is_text, [room, *real])):
            return Meeting(key, Cell(int(week), int(day), int(period)), room, tuple(real))
    raise _unreadable()


def _list(stored: Any) -> list[Any]:
    if not isinstance(stored, list):
        raise _unreadable()
    return stored


def _is_text(value: Any) -> bool:
    """What no database can store is no name of a lesson or room."""
    return isinstance(value, str) and not any(each == "\0" or "\ud800" <= each <= "\udfff" for each in value)


def _unreadable() -> InputError:
    return InputError(_("This is not a list of moves. Reload the page and try again."))
