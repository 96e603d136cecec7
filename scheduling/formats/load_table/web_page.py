"""Read the tables of a web page, which is what some planning systems save under the name .xls."""

import re
from html.parser import HTMLParser

from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _
from scheduling.formats.load_table import limits
from scheduling.formats.load_table.sheet import Merge, TextSheet, too_large

_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype|!--|html|table|meta|head|body|style|div)", re.IGNORECASE)


def is_markup(text: str) -> bool:
    return bool(_MARKUP.match(text))


def read_web_page(text: str) -> TextSheet:
    """All the page's tables, one below another."""
    parser = _TableParser()
    try:
        parser.feed(text)
    except AssertionError:  # The parser's way of refusing a declaration that it does not know.
        parser.rows = []
    if not parser.rows:
        raise InputError(_("This is XML or a web page without a table. Save it from a spreadsheet as XLSX."))
    rows = [["".join(pieces).strip() for pieces in row] for row in parser.rows]
    merges = tuple(merge._replace(bottom=min(merge.bottom, len(rows) - 1)) for merge in parser.merges)
    return TextSheet("", rows, range(1, len(rows) + 1), merges)


class _TableParser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[list[str]]] = []
        self.merges: list[Merge] = []
        self._cell: list[str] | None = None
        self._covered_to: dict[int, int] = {}
        self._area = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "tr":
            self.rows.append([])
            if len(self.rows) > limits.MAX_ROWS:
                raise too_large()
        elif tag in ("td", "th") and self.rows:
            spans = {
                name: int(value) for name, value in attrs if value and re.fullmatch(r"[1-9]\d{0,8}", value)
            }
            self._open_cell(spans.get("rowspan", 1), spans.get("colspan", 1))
        elif tag in ("br", "p", "div") and self._cell is not None:
            self._cell.append("\n")
        elif tag == "hr" and self._cell is not None:
            self._cell.append("\n---\n")

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "tr", "table"):
            self._cell = None

    def handle_data(self, data: str) -> None:
        if self._cell is not None:
            self._cell.append(re.sub(r"\s+", " ", data))

    def _open_cell(self, height: int, width: int) -> None:
        index, row = len(self.rows) - 1, self.rows[-1]
        while self._covered_to.get(len(row), -1) >= index:
            row.append([])
        column = len(row)
        self._area += height * width
        if column + width > limits.MAX_COLUMNS or self._area > limits.MAX_CELLS:
            raise too_large()
        row.extend([] for _ in range(width))
        self._cell = row[column]
        if height * width > 1:
            self.merges.append(Merge(index, column, index + height - 1, column + width - 1))
        if height > 1:
            self._covered_to |= dict.fromkeys(range(column, column + width), index + height - 1)
