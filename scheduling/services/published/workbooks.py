"""A timetable as a workbook that looks like its printed sheets."""

from collections.abc import Collection, Iterator, Sequence, Set

from scheduling.formats.wall_cells import CellLesson, write_cell, write_corner
from scheduling.formats.wall_sheet import Page, Patch, write_pages
from scheduling.models import Participant
from scheduling.services.published.extracts import COLUMNS_ON_PAPER, Extract, Role
from scheduling.services.published.labels import bells_of, lesson_family
from scheduling.services.published.sheets.shapes import (
    Box,
    Entry,
    Sheet,
    SheetColumn,
    continues_in,
    length_in,
    week_name,
    weeks_in,
)
from scheduling.services.published.sheets.week_dates import week_dates

COLUMNS_ON_A_WORKSHEET = 100
# In letters.
DAY_WIDTH, PERIOD_WIDTH, WEEK_WIDTH, COLUMN_WIDTH, LEAST_LANE_WIDTH = 4, 12, 6, 24, 16
EMPTY_LANE_WIDTH = 4


def workbook_of(extract: Extract) -> bytes:
    """One worksheet for each department."""
    firsts = {columns[0].pk for columns in extract.batches(COLUMNS_ON_PAPER)}
    pages = (_page(extract, columns, firsts) for columns in extract.batches(COLUMNS_ON_A_WORKSHEET))
    return write_pages(pages, extract.timetable.created_at)


def _page(extract: Extract, columns: Sequence[Participant], firsts: Collection[int]) -> Page:
    """`firsts` are the ids of the columns with which a piece of paper begins."""
    timetable, sheet = extract.timetable, extract.sheet(columns)
    name = extract.heading(columns)
    standing = timetable.standing
    state = filter(None, [standing.dates, "" if standing.current else timetable.get_state_display()])
    widths: list[float] = [DAY_WIDTH] * sheet.days_run_down
    widths += [PERIOD_WIDTH, WEEK_WIDTH] if sheet.weeks > 1 else [PERIOD_WIDTH]
    used, breaks = {box.lane for row in sheet.rows for box in row.boxes if box.entries and box.divided}, []
    for column in sheet.columns:
        if extract.is_wall and column.participant.pk in firsts and column is not sheet.columns[0]:
            breaks.append(len(widths))
        widths += _lane_widths(column, len(widths) - sheet.heading_columns, used)
    title = " · ".join([name, timetable.term.name, str(timetable), *state])
    everyone = {each.name for each in extract.columns}
    patches = [*_column_headings(sheet), *_rows(sheet, everyone)]
    notes = [f"{week.name}: {', '.join(week.spans)}" for week in week_dates(timetable, sheet)]
    patches += (
        Patch(len(sheet.rows) + at, 0, 1, sheet.width, note, "note") for at, note in enumerate(notes, 1)
    )
    return Page(name, title, widths, sheet.heading_columns, patches, extract.is_wall, breaks)


def _lane_widths(column: SheetColumn, first: int, used: Collection[int]) -> list[float]:
    """`used` are the lanes in which a subgroup's lesson begins."""
    width = (EMPTY_LANE_WIDTH if column.is_empty else COLUMN_WIDTH) / column.lanes
    return [max(width, LEAST_LANE_WIDTH) if first + lane in used else width for lane in range(column.lanes)]


def _column_headings(sheet: Sheet) -> Iterator[Patch]:
    left = sheet.heading_columns
    yield Patch(
        0, 0, 1, left, write_corner(sheet.columns[0].participant.role, is_wall=sheet.days_run_down), "heading"
    )
    for column in sheet.columns:
        yield Patch(0, left, 1, column.lanes, column.title, "heading")
        left += column.lanes


def _rows(sheet: Sheet, everyone: Set[str]) -> Iterator[Patch]:
    for top, row in enumerate(sheet.rows, 1):
        if row.day_span:
            yield Patch(top, 0, row.day_span, 1, row.day_name, "day")
        if row.period_span:
            text = "\n".join(filter(None, [row.period.name, bells_of(row.period)]))
            yield Patch(top, int(sheet.days_run_down), row.period_span, 1, text, "heading")
        if sheet.weeks > 1:
            yield Patch(top, sheet.heading_columns - 1, 1, 1, week_name(row.week, sheet.weeks), "week")
        for box in row.boxes:
            owner = box.column.participant
            text = write_cell([_said(entry, box, everyone) for entry in box.entries], owner.role, owner.name)
            style = lesson_family(box.entries[0].lesson) if box.entries else "empty"
            yield Patch(top, sheet.heading_columns + box.lane, box.rows, box.lanes, text, style)


def _said(entry: Entry, box: Box, everyone: Set[str]) -> CellLesson:
    """The lesson, and whatever about it the headings do not say. `everyone` has a column in the workbook."""
    lesson, owner = entry.lesson, box.column.participant
    # The columns of a stream are known by their having one lesson, with one teacher, at one time.
    in_columns = {*lesson.groups} <= everyone and (lesson.teachers or len(lesson.groups) == 1)
    return CellLesson(
        *lesson.label,
        teachers=() if owner.role == Role.TEACHER and lesson.teachers == [owner.name] else lesson.teachers,
        groups=() if owner.role == Role.GROUP and in_columns else lesson.groups,
        rooms=() if owner.role == Role.ROOM else entry.rooms,
        weeks=weeks_in(entry, box),
        continued=continues_in(entry, box),
        note=lesson.note,
        link=lesson.link,
        length=length_in(entry, box),
    )
