"""Write users' text into CSV and XLSX so that a spreadsheet shows it and never runs it."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from scheduling.formats.xml_text import NOT_IN_XML

Value = str | int | float | None

# Apostrophes that are there already get one more, so that `unguard` can tell them from the guard.
_FORMULA = re.compile(r"'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])")
_SURROGATE = re.compile("[\ud800-\udfff]")
_SHEET_NAME_LENGTH = 31


def guard(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would take for a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def unguard(text: str) -> str:
    """Undo `guard`."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def csv_bytes(rows: Iterable[Sequence[Value]], *, byte_order_mark: bool = True) -> bytes:
    """UTF-8 with commas. Without the byte-order mark, Excel assumes a local code page."""
    text = io.StringIO()
    csv.writer(text).writerows(
        [guard(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
    return text.getvalue().encode("utf-8-sig" if byte_order_mark else "utf-8")


@contextmanager
def new_workbook(target: io.BytesIO) -> Iterator[Workbook]:
    """A workbook that is in `target` once the block ends. Fill it through `add_sheet`."""
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    # Widths are counted in this font's digits. Unlike Calibri, it or its twin is on every system.
    font = {"font_name": "Arial", "font_size": 10}
    with Workbook(target, {**options, "default_format_properties": font}) as book:
        yield book


def add_sheet(book: Workbook, title: str) -> Worksheet:
    """A sheet named as near to `title` as Excel allows. Its `write` keeps every string as text."""
    # XlsxWriter escapes in cells what XML cannot hold, but not in the names of sheets.
    allowed = re.sub(r"[\[\]:*?/\\\t\n\r]", " ", NOT_IN_XML.sub(" ", title))
    stem = _cut(allowed, _SHEET_NAME_LENGTH).strip("' ") or "_"
    taken = {"history", *(name.lower() for name in book.sheetnames)}  # Excel keeps "History" for itself.
    name, number = stem, 1
    while name.lower() in taken:
        number += 1
        suffix = f" ({number})"
        name = _cut(stem, _SHEET_NAME_LENGTH - len(suffix)) + suffix
    sheet = book.add_worksheet(name)
    sheet.add_write_handler(str, _write_text)
    return sheet


def _cut(text: str, most: int) -> str:
    """Excel counts in UTF-16, where an emoji is two."""
    return text.encode("utf-16-le")[: 2 * most].decode("utf-16-le", "ignore")


def _write_text(sheet: Worksheet, row: int, column: int, text: str, style: Format | None = None) -> object:
    text = _SURROGATE.sub("\ufffd", text)
    # Whatever its options, XlsxWriter takes "{=...}" for a formula and "<r>...</r>" for its own markup.
    if text.startswith("<r>") and text.endswith("</r>"):
        return sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:], *filter(None, [style]))
    return (
        sheet.write_string(row, column, text, style) if text else sheet.write_blank(row, column, None, style)
    )
