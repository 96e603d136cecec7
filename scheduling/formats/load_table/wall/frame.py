"""Find the wall grids of a sheet: their headings, and the rows of each period."""

import re
from collections.abc import Iterator
from itertools import pairwise
from math import inf
from typing import NamedTuple

from scheduling.formats.load_table.wall.canvas import Canvas
from scheduling.formats.load_table.wall.lanes import WallLane, find_lanes, part_named
from scheduling.formats.load_table.wall.margins import (
    Margins,
    PeriodRows,
    find_margins,
    is_time_label,
    periods_of,
    weekdays_in,
)
from scheduling.formats.wall_cells import read_corner

_ROWS_SEARCHED = 150
_DAY_COLUMNS = 3
_MOST_ROWS_A_PERIOD = 8


class WallFrame(NamedTuple):
    header: range
    margins: Margins
    lanes: list[WallLane]
    periods: list[PeriodRows]
    end: int
    """The index of the first row that is no longer its own."""
    days_across: dict[str, str]
    """If it is one group's or person's week, the day of each heading."""
    own_role: str | None = None
    """If Setka wrote it, whose timetable its corner says that it is, or else nothing."""


def find_frames(canvas: Canvas) -> list[WallFrame]:
    """Several may stand one below another, each under its own headings."""
    frames = _own(canvas) or _days_down(canvas) or _days_across(canvas)
    periods = [each for frame in frames for each in frame.periods]
    is_list = 2 * sum(len(each.rows) > _MOST_ROWS_A_PERIOD for each in periods) > len(periods)
    return [] if is_list or not periods or not frames[0].lanes else frames


def _own(canvas: Canvas) -> list[WallFrame]:
    """Setka's days and periods may have any names, but their places are known."""
    corner = read_corner(canvas.own(1, 0)) if " · " in canvas.own(0, 0) else None
    start = next((column for column in range(1, 4) if canvas.own(1, column)), 0)
    if corner is None or not start or part_named(canvas.own(1, start)):
        return []
    role, is_wall = corner
    period = int(is_wall)
    margins = Margins(0 if is_wall else None, (period,), period + 1 if start > period + 1 else None, start)
    body = range(
        2, max((row + 1 for row in range(2, canvas.height) if canvas.text(row, start - 1)), default=2)
    )
    body = range(2, next((row for row in body if canvas.area(row, 0).right >= start), body.stop))
    periods: list[PeriodRows] = []
    day = heading = ""
    for row in body:
        day = (canvas.own(row, 0) or day) if is_wall else ""
        if label := canvas.own(row, period):
            periods.append(PeriodRows((label,), day=day))
        if periods:
            periods[-1].rows.append(row)
    lanes = []
    for column in range(start, canvas.width):
        heading = " ".join(canvas.own(1, column).split()) or heading
        lanes.append(WallLane(column, heading))
    across = {} if is_wall else {lane.heading: lane.heading for lane in lanes}
    return [WallFrame(range(1, 2), margins, lanes, periods, body.stop, across, role)]


def _days_down(canvas: Canvas) -> list[WallFrame]:
    top = range(min(canvas.height, _ROWS_SEARCHED))
    for column in range(min(canvas.width - 2, _DAY_COLUMNS)):
        if not any(is_time_label(text) for at in (1, 2) for text in canvas.values(top, column + at)):
            continue
        if not (days := weekdays_in(canvas.values(top, column))):
            continue
        days |= weekdays_in(canvas.values(range(canvas.height), column)[: 10 * _ROWS_SEARCHED])
        rows = [row for row in range(canvas.height) if canvas.own(row, column) in days]
        if rows and (margins := find_margins(canvas, range(rows[0], rows[-1] + _MOST_ROWS_A_PERIOD), column)):
            starts = [_first_row(canvas, row, margins) for row in _first_days(canvas, rows, margins, days)]
            return [
                _frame(canvas, range(*ends), margins, days) for ends in pairwise([*starts, canvas.height])
            ]
    return []


def _first_days(canvas: Canvas, rows: list[int], margins: Margins, days: dict[str, str]) -> Iterator[int]:
    """The rows at which the week begins, and begins again."""
    seen: list[str] = []
    for row in rows:
        day = days[canvas.own(row, margins.day or 0)].casefold()
        if not seen or day in seen[:-1]:
            yield row
            seen = []
        if day not in seen:
            seen.append(day)


def _first_row(canvas: Canvas, row: int, margins: Margins) -> int:
    """The name of a day may stand beside the middle of its periods."""

    def number(at: int) -> float:
        text = canvas.own(at, margins.times[0]) if at >= 0 else ""
        found = re.search(r"\d+", text) if text and is_time_label(text) else None
        return int(found[0]) if found else inf

    if canvas.area(row, margins.day or 0).bottom == row:
        while steps := [step for step in (1, 2) if number(row - step) < number(row) < inf]:
            row -= steps[0]
    return row


def _frame(canvas: Canvas, body: range, margins: Margins, days: dict[str, str]) -> WallFrame:
    periods = periods_of(canvas, body, margins, days)
    used = range(body.start, periods[-1].rows[-1] + 1 if periods else body.start)
    header, lanes = find_lanes(canvas, used, margins)
    return WallFrame(header, margins, lanes, periods, body.stop, {})


def _days_across(canvas: Canvas) -> list[WallFrame]:
    top = range(min(canvas.height, _ROWS_SEARCHED))
    if not any(is_time_label(text) for text in canvas.values(top, 0)):
        return []
    for row in range(min(canvas.height, 12)):
        texts = [text for text in canvas.sheet.rows[row][1:30] if text]
        if len(texts) < 3 or 3 * len(days := weekdays_in(texts)) < 2 * len(texts):
            continue
        again = [
            at for at in range(row, canvas.height) if sum(each in days for each in canvas.sheet.rows[at]) > 2
        ]
        margins = find_margins(canvas, range(row + 1, [*again, canvas.height][1]), None) if again else None
        bodies = (range(start + 1, end) for start, end in pairwise([*again, canvas.height]))
        return (
            [_frame(canvas, body, margins, {})._replace(days_across=days) for body in bodies]
            if margins
            else []
        )
    return []
