"""A sheet as the eye sees it, where a merged cell shows in every place that it covers."""

from itertools import product

from scheduling.formats.load_table.cells import is_nothing
from scheduling.formats.load_table.sheet import Merge, TextSheet


class Canvas:
    def __init__(self, sheet: TextSheet) -> None:
        self.sheet, self.height = sheet, len(sheet.rows)
        self.width = max([0, *map(len, sheet.rows), *(each.right + 1 for each in sheet.merges)])
        self._merged = {
            place: each
            for each in sheet.merges
            for place in product(range(each.top, each.bottom + 1), range(each.left, each.right + 1))
        }

    def area(self, row: int, column: int) -> Merge:
        return self._merged.get((row, column)) or Merge(row, column, row, column)

    def text(self, row: int, column: int) -> str:
        area = self._merged.get((row, column))
        return self.own(area.top, area.left) if area else self.own(row, column)

    def own(self, row: int, column: int) -> str:
        """Only what is written in this very place."""
        texts = self.sheet.rows[row] if row < self.height else ()
        return texts[column] if column < len(texts) and not is_nothing(texts[column]) else ""

    def values(self, rows: range, column: int) -> list[str]:
        return [text for row in rows if (text := self.own(row, column))]
