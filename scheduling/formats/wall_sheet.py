"""A workbook of timetable grids, with merged and coloured cells, set up for printing."""

import io
from collections.abc import Iterable, Sequence
from datetime import datetime
from functools import cache
from itertools import pairwise
from textwrap import wrap
from typing import NamedTuple

from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from scheduling.formats.spreadsheet import add_sheet, new_workbook
from scheduling.formats.wall_cells import SOFT_BREAK

A3, A4 = 8, 9
# In points, with some to spare: the room within the margins of an A3 sheet, and a unit of a column's width.
WALL_WIDTH, WALL_HEIGHT, UNIT = 760, 1070, 5.6
PADDING = 0.72  # What a spreadsheet adds to each column, in units.
SMALLEST_SCALE = 10
TITLE_ROWS = 1
LINE_HEIGHT = 12
TALLEST_ROW = 409
WIDEST_COLUMN = 255
# How many letters of a cell's type go into one unit of a column's width, if they are broad ones.
LETTERS_IN_A_UNIT = 1.05
_CELL = {"border": 1, "border_color": "#B4BCC8", "text_wrap": True, "align": "center", "valign": "vcenter"}
_HEADING = {"bold": True, "bg_color": "#DFE3E9"}
STYLES: dict[str, dict[str, object]] = {
    "heading": _HEADING,
    "day": {**_HEADING, "rotation": 90},
    "week": {"bg_color": "#EEF0F4", "font_size": 8},
    "note": {"border": 0, "align": "left"},
    "empty": {},
    "lecture": {"bg_color": "#E6EEFC"},
    "practice": {"bg_color": "#E4F4EA"},
    "lab": {"bg_color": "#FDF0DC"},
    "seminar": {"bg_color": "#F1EAFB"},
    "sport": {"bg_color": "#DFF3F5"},
    "exam": {"bg_color": "#FCE9F0"},
    "other": {"bg_color": "#EEF0F4"},
}


class Patch(NamedTuple):
    """A rectangle of cells with one text. Its style is a key of `STYLES`."""

    top: int
    left: int
    height: int
    width: int
    text: str
    style: str


class Page(NamedTuple):
    """One worksheet. Its first row and its `heading_columns` stay in view, and repeat on paper."""

    name: str
    title: str
    widths: Sequence[float]
    heading_columns: int
    patches: Sequence[Patch]
    is_wall: bool
    breaks: Sequence[int] = ()
    """The columns at which a new piece of paper begins."""


def write_pages(pages: Iterable[Page], created: datetime) -> bytes:
    """The same pages and date always give the same bytes."""
    target = io.BytesIO()
    with new_workbook(target) as book:
        book.set_properties({"created": created})
        for page in pages:
            _write_page(book, page)
    return target.getvalue()


def _write_page(book: Workbook, page: Page) -> None:
    @cache
    def style_of(name: str) -> Format:
        return book.add_format({**_CELL, "font_size": 9, **STYLES[name]})

    page = page._replace(widths=_widths(page))
    heights = _heights(page)
    sheet = add_sheet(book, page.name)
    sheet.write(0, 0, page.title, book.add_format({"bold": True, "font_size": 14}))
    for column, width in enumerate(page.widths):
        sheet.set_column(column, column, width)
    for row, height in heights.items():
        sheet.set_row(TITLE_ROWS + row, height)
    for patch in page.patches:
        top, left, height, width, _text, style = patch
        row = TITLE_ROWS + top
        if height * width > 1:
            sheet.merge_range(row, left, row + height - 1, left + width - 1, "", style_of(style))
        sheet.write(row, left, _text_of(patch, page), style_of(style))
    _set_up_printing(sheet, page, sum(heights.values()))


def _widths(page: Page) -> list[float]:
    """Wide enough that no word is broken, but for a link."""
    widths = list(page.widths)
    for patch in sorted(page.patches, key=lambda patch: patch.width):
        if patch.text and patch.style != "day":
            columns = range(patch.left, patch.left + patch.width)
            words = (word for word in patch.text.split() if "://" not in word)
            needed = max(map(len, words), default=0) / LETTERS_IN_A_UNIT + 1
            if (lacking := needed - sum(widths[column] for column in columns)) > 0:
                for column in columns:
                    widths[column] = min(widths[column] + lacking / patch.width, WIDEST_COLUMN)
    return widths


def _lines(line: str, patch: Patch, page: Page, *, breaks_words: bool = True) -> list[str]:
    letters = int(sum(page.widths[patch.left : patch.left + patch.width]) * LETTERS_IN_A_UNIT)
    return (
        [line]
        if len(line) <= letters
        else wrap(line, letters, break_on_hyphens=False, break_long_words=breaks_words)
    )


def _text_of(patch: Patch, page: Page) -> str:
    """A spreadsheet would end a line at the hyphen of "B-214", so such a line is wrapped here."""
    if "-" not in patch.text or patch.style == "day":
        return patch.text
    return "\n".join(
        SOFT_BREAK.join(_lines(line, patch, page, breaks_words=False)) if "-" in line else line
        for line in patch.text.split("\n")
    )


def _heights(page: Page) -> dict[int, float]:
    """Spreadsheets do not fit a row to the text of merged cells, so its wrapped lines are counted here."""
    heights: dict[int, float] = {}
    for patch in page.patches:
        if patch.style == "day":
            # It is written upwards, and a letter is over half as wide as a line is high.
            lines = 0.6 * len(patch.text)
        else:
            lines = sum(len(_lines(each, patch, page)) for each in patch.text.split("\n"))
        needed = min((max(lines, 1) * LINE_HEIGHT + 6) / patch.height, TALLEST_ROW)
        for row in range(patch.top, patch.top + patch.height):
            heights[row] = max(heights.get(row, 0), needed)
    return heights


def _set_up_printing(sheet: Worksheet, page: Page, height: float) -> None:
    sheet.hide_gridlines(2)
    sheet.freeze_panes(TITLE_ROWS + 1, page.heading_columns)
    if not page.is_wall:
        sheet.set_landscape()
    sheet.set_margins(0.4, 0.4, 0.4, 0.5)
    sheet.set_paper(A3 if page.is_wall else A4)
    if page.breaks:  # Fitting to pages would set these aside, and cut through a group.
        sheet.set_v_pagebreaks(list(page.breaks))
        sheet.set_print_scale(_scale(page, height))
    else:
        sheet.fit_to_pages(1, 1)
    sheet.repeat_rows(0, TITLE_ROWS)
    sheet.repeat_columns(0, page.heading_columns - 1)
    sheet.set_footer("&L&A&R&P / &N", {"margin": 0.2})  # The title's cell is not on a second page across.


def _scale(page: Page, height: float) -> int:
    """In per cent, so that the widest piece fits its paper."""
    edges = [page.heading_columns, *page.breaks, len(page.widths)]
    widest = max(sum(page.widths[start:end]) + PADDING * (end - start) for start, end in pairwise(edges))
    width = UNIT * (sum(page.widths[: page.heading_columns]) + widest)
    return max(SMALLEST_SCALE, int(100 * min(1, WALL_WIDTH / width, WALL_HEIGHT / height)))
