"""Many groups or teachers, one under another, with the whole week across."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from scheduling.core.bells import Period
from scheduling.models import Participant, Timetable
from scheduling.services.published.sheets.layout import SheetPlace, lanes_of, merged
from scheduling.services.published.sheets.shapes import Box, SheetColumn


@dataclass
class DenseRow:
    """One lane of one week of one participant. A heading's span is 0 on all but the first of its rows."""

    column: SheetColumn
    """The participant's, as on the sheet where days run down."""
    number: int
    week: int
    name_span: int
    week_span: int
    boxes: list[Box] = field(default_factory=list)


class DenseSheet(NamedTuple):
    columns: list[SheetColumn]
    days: Sequence[str]
    periods: Sequence[Period]
    rows: list[DenseRow]
    weeks: int


def dense_sheet(timetable: Timetable, participants: Sequence[Participant]) -> DenseSheet:
    grid = timetable.grid
    columns, rows, table = [], [], []
    for number, (each, lanes) in enumerate(zip(participants, lanes_of(timetable, participants), strict=True)):
        count = len(lanes.masks)
        columns.append(SheetColumn(each.name, each, count, lanes.stacks))
        for week in range(grid.weeks):
            days = [lanes.day(week, day) for day in range(grid.days)]
            for lane in range(count):
                name_span = 0 if week or lane else count * grid.weeks
                rows.append(DenseRow(columns[-1], number, week, name_span, 0 if lane else count))
                times = product(range(grid.days), range(grid.periods))
                table.append([SheetPlace(days[day][at][lane], number, day, at) for day, at in times])
    for top, left, height, width in merged(table):
        slot, number, day, period = table[top][left]
        weeks = [row.week for row in rows[top : top + height]]
        shown = range(min(weeks), max(weeks) + 1)
        rows[top].boxes.append(Box(*slot, day, period, shown, columns[number], left, width, height, False))
    return DenseSheet(columns, grid.day_labels, timetable.periods, rows, grid.weeks)
