"""Where a lesson is, and where it goes, in words."""

from collections.abc import Sequence

from scheduling.core.adjusting.pieces import Shift
from scheduling.core.grid import Cell, Grid
from scheduling.core.text import gettext as _
from scheduling.core.timetable import Meeting


def name_slot(grid: Grid, slot: Sequence[Cell]) -> str:
    """A slot that takes every week needs no week in its name."""
    first = slot[0]
    if len(slot) < grid.weeks or first not in grid:
        return "; ".join(map(grid.name_cell, slot))
    words = {"day": grid.day_label(first.day), "period": grid.period_names[first.period]}
    return _("%(day)s, period %(period)s") % words


def name_place(grid: Grid, meetings: Sequence[Meeting]) -> str:
    """The time and the rooms of meetings that share a day and period."""
    time = name_slot(grid, [each.cell for each in meetings])
    rooms = _rooms(meetings)
    return f"{time} ({rooms})" if rooms else time


def word_shift(grid: Grid, lesson: str, shift: Shift) -> str:
    _key, before, after = shift
    words = {
        "lesson": lesson,
        "old": name_place(grid, before) if before else "",
        "new": name_place(grid, after) if after else "",
    }
    if not before:
        return _("%(lesson)s: from the tray to %(new)s.") % words
    if not after:
        return _("%(lesson)s: from %(old)s to the tray.") % words
    if [each.cell for each in before] == [each.cell for each in after] and _rooms(after):
        return _("%(lesson)s: to room %(room)s.") % {"lesson": lesson, "room": _rooms(after)}
    return _("%(lesson)s: from %(old)s to %(new)s.") % words


def _rooms(meetings: Sequence[Meeting]) -> str:
    return ", ".join(dict.fromkeys(each.room for each in meetings if each.room))
