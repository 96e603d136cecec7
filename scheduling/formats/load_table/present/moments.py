"""Part a cell that has both the day and the time: "Tue 8:30-10:00", or "2026-09-08 08:30"."""

import re
from collections.abc import Sequence
from functools import cache

from scheduling.core.text import gettext as _
from scheduling.formats.load_table.clock_cells import split_moment
from scheduling.formats.load_table.fields import TIME_FIELDS, Field
from scheduling.formats.load_table.report import Notes
from scheduling.formats.load_table.rows import TableRow
from scheduling.formats.weekdays import weekdays_named

_NO_TIME = re.compile(r"0?0:00(?::00)? ?- ?0?0:00(?::00)?")
_DAYS = (Field.DAY, Field.DATE)


def without_timeless(rows: Sequence[TableRow], skipped: Notes) -> list[TableRow]:
    """A portal gives 0:00-0:00 to a course that never meets."""
    kept = []
    for row in rows:
        if _NO_TIME.fullmatch(row.cells.get(Field.TIME, "")):
            skipped.add(_("The row’s time is 0:00–0:00, so it is not timetabled."), row.place)
        else:
            kept.append(row)
    return kept


def part_moments(rows: Sequence[TableRow]) -> None:
    """In place. A time that names another day than its row does is left as it is, to be refused."""
    split = cache(split_moment)
    for cells in (row.cells for row in rows):
        for field in _DAYS:
            if cells.keys().isdisjoint(TIME_FIELDS[:2]) and (moment := split(cells.get(field, ""))):
                cells[field], cells[Field.TIME] = moment
    timed = [
        (row.cells, field, moment)
        for row in rows
        for field in (Field.TIME, Field.END_TIME)
        if (moment := split(row.cells.get(field, "")))
    ]
    weekdays = weekdays_named(
        list({day for cells, _field, moment in timed for day in (moment[0], cells.get(Field.DAY, moment[0]))})
    )
    for cells, field, (day, time) in timed:
        if day[0].isdigit():
            is_same = cells.setdefault(Field.DATE, day).startswith(day)
        else:
            is_same = day in weekdays and weekdays.get(cells.setdefault(Field.DAY, day)) == weekdays[day]
        if is_same:
            cells[field] = time
