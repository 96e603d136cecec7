"""A timetable as a workbook that looks like its printed sheets."""

from collections.abc import Iterator, Sequence

from scheduling.formats.wall_sheet import Page, Patch, write_pages
from scheduling.models import Participant
from scheduling.services.published.extracts import Extract, Role
from scheduling.services.published.labels import lesson_family
from scheduling.services.published.sheets.shapes import Box, Entry, Sheet, week_name

COLUMNS_ON_A_WORKSHEET = 100
# In letters.
DAY_WIDTH, PERIOD_WIDTH, WEEK_WIDTH, COLUMN_WIDTH, LEAST_LANE_WIDTH = 4, 12, 6, 28, 17


def workbook_of(extract: Extract) -> bytes:
    """One worksheet for each department."""
    pages = (_page(extract, columns) for columns in extract.batches(COLUMNS_ON_A_WORKSHEET))
    return write_pages(pages, extract.timetable.created_at)


def _page(extract: Extract, columns: Sequence[Participant]) -> Page:
    timetable, sheet = extract.timetable, extract.sheet(columns)
    name = extract.heading(columns)
    state = [] if timetable.state == timetable.State.PUBLISHED else [timetable.get_state_display()]
    widths: list[float] = [DAY_WIDTH] * sheet.days_run_down
    widths += [PERIOD_WIDTH, WEEK_WIDTH] if sheet.weeks > 1 else [PERIOD_WIDTH]
    for column in sheet.columns:
        widths += [max(COLUMN_WIDTH / column.lanes, LEAST_LANE_WIDTH)] * column.lanes
    title = " · ".join([name, timetable.term.name, str(timetable), *state])
    patches = [*_column_headings(sheet), *_rows(sheet)]
    return Page(name, title, widths, sheet.heading_columns, patches, extract.is_wall)


def _column_headings(sheet: Sheet) -> Iterator[Patch]:
    left = sheet.heading_columns
    yield Patch(0, 0, 1, left, "", "heading")
    for column in sheet.columns:
        yield Patch(0, left, 1, column.lanes, column.title, "heading")
        left += column.lanes


def _rows(sheet: Sheet) -> Iterator[Patch]:
    for top, row in enumerate(sheet.rows, 1):
        if row.day_span:
            yield Patch(top, 0, row.day_span, 1, row.day_name, "day")
        if row.period_span:
            name, starts, ends = row.period
            text = f"{name}\n{starts:%H:%M}–{ends:%H:%M}" if starts and ":" not in name else name
            yield Patch(top, int(sheet.days_run_down), row.period_span, 1, text, "heading")
        if sheet.weeks > 1:
            yield Patch(top, sheet.heading_columns - 1, 1, 1, week_name(row.week, sheet.weeks), "week")
        for box in row.boxes:
            text = "\n\n".join(_words(entry, box) for entry in box.entries)
            style = lesson_family(box.entries[0].lesson) if box.entries else "empty"
            yield Patch(top, sheet.heading_columns + box.lane, box.rows, box.lanes, text, style)


def _words(entry: Entry, box: Box) -> str:
    """The lesson, and whatever about it the heading of its column does not say."""
    lesson, owner = entry.lesson, box.column.participant
    facts = [
        [] if lesson.teachers == [owner.name] and owner.role == Role.TEACHER else lesson.teachers,
        [] if owner.name in lesson.groups and owner.role == Role.GROUP else lesson.groups,
        [] if owner.role == Role.ROOM else entry.rooms,
    ]
    return "\n".join(
        filter(None, [lesson.label.title, " · ".join(", ".join(names) for names in facts if names)])
    )
