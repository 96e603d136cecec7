"""A workbook of timetable grids, with merged and coloured cells, set up for printing."""

import io
from collections.abc import Iterable, Sequence
from datetime import datetime
from functools import cache
from math import ceil
from typing import NamedTuple

from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from scheduling.formats.spreadsheet import add_sheet, new_workbook

A3, A4 = 8, 9
TITLE_ROWS = 1
LINE_HEIGHT = 12
TALLEST_ROW = 409
_CELL = {"border": 1, "border_color": "#B4BCC8", "text_wrap": True, "align": "center", "valign": "vcenter"}
_HEADING = {"bold": True, "bg_color": "#DFE3E9"}
STYLES: dict[str, dict[str, object]] = {
    "heading": _HEADING,
    "day": {**_HEADING, "rotation": 90},
    "week": {"bg_color": "#EEF0F4", "font_size": 8},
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

    sheet = add_sheet(book, page.name)
    sheet.write(0, 0, page.title, book.add_format({"bold": True, "font_size": 14}))
    for column, width in enumerate(page.widths):
        sheet.set_column(column, column, width)
    for row, height in _heights(page).items():
        sheet.set_row(TITLE_ROWS + row, height)
    for top, left, height, width, text, style in page.patches:
        row = TITLE_ROWS + top
        if height * width > 1:
            sheet.merge_range(row, left, row + height - 1, left + width - 1, "", style_of(style))
        sheet.write(row, left, text, style_of(style))
    _set_up_printing(sheet, page)


def _heights(page: Page) -> dict[int, float]:
    """Spreadsheets do not fit a row to the text of merged cells, so its wrapped lines are counted here."""
    heights: dict[int, float] = {}
    for patch in page.patches:
        letters = sum(page.widths[patch.left : patch.left + patch.width])
        lines = (
            1 if patch.style == "day" else sum(ceil(len(each) / letters) for each in patch.text.split("\n"))
        )
        needed = min((max(lines, 1) * LINE_HEIGHT + 6) / patch.height, TALLEST_ROW)
        for row in range(patch.top, patch.top + patch.height):
            heights[row] = max(heights.get(row, 0), needed)
    return heights


def _set_up_printing(sheet: Worksheet, page: Page) -> None:
    sheet.hide_gridlines(2)
    sheet.freeze_panes(TITLE_ROWS + 1, page.heading_columns)
    if not page.is_wall:
        sheet.set_landscape()
    sheet.set_margins(0.4, 0.4, 0.4, 0.4)
    sheet.set_paper(A3 if page.is_wall else A4)
    sheet.fit_to_pages(0 if page.is_wall else 1, 1)
    sheet.repeat_columns(0, page.heading_columns - 1)
