"""Split text into cells at commas, semicolons, tabs or bars, whichever it uses."""

import csv
import io
import re
from collections import Counter
from contextlib import suppress
from itertools import islice

from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _
from scheduling.formats.load_table import limits
from scheduling.formats.load_table.headings import recognise
from scheduling.formats.load_table.sheet import TextSheet, too_large

_SEPARATORS = "\t;,|"
_DECLARED = re.compile(r'"?sep=([^"\r\n])"?[\t;, ]*(?=[\r\n])', re.IGNORECASE)
_LONGEST_LINE = 200_000


def read_delimited(text: str) -> TextSheet:
    declared = _DECLARED.match(text)
    separator = declared[1] if declared else max(_SEPARATORS, key=lambda each: _fit(text[:50_000], each))
    # A spreadsheet writes out every row that was ever formatted, however empty.
    body = text[declared.end() if declared else 0 :].rstrip(f"{separator} \r\n")
    lines = list(islice(io.StringIO(body, newline=""), limits.MAX_ROWS + 1))
    if len(lines) > limits.MAX_ROWS or max(map(len, lines), default=0) > _LONGEST_LINE:
        raise too_large()

    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    rows, starts, cells = [], [], 0
    while (start := reader.line_num) < len(lines):
        try:
            row = next(reader)
        except csv.Error:
            row = _split_leniently(lines[start : reader.line_num], separator, start + 1)
        cells += len(row)
        if cells > limits.MAX_CELLS or any(row[limits.MAX_COLUMNS :]):
            raise too_large()
        rows.append([cell.strip() for cell in row[: limits.MAX_COLUMNS]])
        starts.append(start + 1)
    return TextSheet("", rows, starts)


def _split_leniently(lines: list[str], separator: str, line: int) -> list[str]:
    """Allow text after a closing quote, but not a quote that swallows the next rows."""
    if len(lines) == 1 and lines[0].count('"') % 2 == 0:
        with suppress(csv.Error):
            return next(csv.reader(lines, delimiter=separator, skipinitialspace=True))
    raise InputError(_("A quotation mark opens a cell here and does not close it."), line=line)


def _fit(sample: str, separator: str) -> tuple[int, int]:
    """The most headings that a row shows with this separator, then how many rows split alike."""
    reader = csv.reader(io.StringIO(sample, newline=""), delimiter=separator, skipinitialspace=True)
    rows = [row for row in islice(reader, 100) if len(row) > 1]
    headings = max((len({recognise(cell) for cell in row} - {None}) for row in rows), default=0)
    return headings if headings > 2 else 0, max(Counter(map(len, rows)).values(), default=0)
