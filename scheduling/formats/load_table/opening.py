"""Open a file as sheets of text, whatever kind it is, and put in the cells that were corrected."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _
from scheduling.formats.decoding import detect
from scheduling.formats.load_table import limits
from scheduling.formats.load_table.choices import CellFix
from scheduling.formats.load_table.delimited import read_delimited
from scheduling.formats.load_table.sheet import TextSheet
from scheduling.formats.load_table.web_page import is_markup, read_web_page
from scheduling.formats.load_table.workbook import is_workbook, read_workbook


class OpenedTable(NamedTuple):
    sheets: list[TextSheet]
    encoding: str = ""
    """Empty for a workbook."""
    is_certain: bool = True
    """Whether the encoding is."""


def open_table(data: bytes, encoding: str = "") -> OpenedTable:
    if len(data) > limits.MAX_FILE_BYTES:
        cause = _("The file is larger than %(n)d MB, which is the limit.")
        raise InputError(cause % {"n": limits.MAX_FILE_BYTES // 2**20})
    if is_workbook(data):
        return OpenedTable(read_workbook(data))
    text, encoding, is_certain = detect(data, encoding)
    return OpenedTable(
        [read_web_page(text) if is_markup(text) else read_delimited(text)], encoding, is_certain
    )


def with_fixes(sheet: TextSheet, fixes: Iterable[CellFix]) -> TextSheet:
    by_line = defaultdict(list)
    for fix in fixes:
        if fix.place.sheet == sheet.name:
            by_line[fix.place.line].append(fix)
    if not by_line:
        return sheet
    rows, dates = list(sheet.rows), set(sheet.dates)
    for index, line in enumerate(sheet.lines):
        for fix in by_line.get(line, ()):
            rows[index] = rows[index] + [""] * (fix.column + 1 - len(rows[index]))
            rows[index][fix.column] = fix.text.strip()
            dates.discard((index, fix.column))
    return replace(sheet, rows=rows, dates=frozenset(dates))
