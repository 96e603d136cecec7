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


def dense_sheet(
    timetable: Timetable, participants: Sequence[Participant], term_week: int | None = None
) -> DenseSheet:
    grid = timetable.grid
    weeks, everyone = lanes_of(timetable, participants, term_week)
    columns, rows, table, shown = [], [], [], weeks.rows
    for number, (each, lanes) in enumerate(zip(participants, everyone, strict=True)):
        count, days = len(lanes.masks), [lanes.day(day, lanes_alternate=True) for day in range(grid.days)]
        columns.append(SheetColumn(each.name, each, count, lanes.stacks))
        for week, lane in product(shown, range(count)):
            name_span = 0 if week != shown[0] or lane else count * len(shown)
            rows.append(DenseRow(columns[-1], number, week, name_span, 0 if lane else count))
            times = product(range(grid.days), range(grid.periods))
            table.append([SheetPlace(days[day][week][at][lane], number, day, at) for day, at in times])
    for (top, left, height, width), slot in merged(table, weeks):
        _slot, number, day, period = table[top][left]
        under = [row.week for row in rows[top : top + height]]
        reach = weeks.reach(min(under), max(under) - min(under) + 1)
        box = Box(
            *slot, day, period, reach, columns[number], left, width, height, False, weeks.implied_by(reach)
        )
        rows[top].boxes.append(box)
    return DenseSheet(columns, grid.day_labels, timetable.periods, rows, len(shown))
