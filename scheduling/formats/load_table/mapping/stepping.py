"""Take the rows of a sheet through a mapping's steps."""

from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence

from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _
from scheduling.formats.load_table import limits
from scheduling.formats.load_table.mapping.sources import SECTION, TITLE, MappedRow, Surroundings
from scheduling.formats.load_table.mapping.step import MappingStep
from scheduling.formats.load_table.sheet import TextSheet

_LINES_AROUND = 8
_LONGEST_LINE = 500
# What a step costs for a row, beside the length of its texts.
_WORK_OF_A_ROW = 100


class StepBudget:
    """Steps can multiply rows and lengthen texts. All the sheets of a file share one limit on that."""

    def __init__(self) -> None:
        self.left, self.rows_left = limits.MAX_STEP_WORK, limits.MAX_ROWS

    def spend(self, work: int) -> None:
        self.left -= work
        if self.left < 0:
            raise InputError(
                _("The mapping makes too much of this table. Use fewer steps, or split the file.")
            )


class Stepper:
    """It is shown each row of one sheet, in order."""

    def __init__(
        self,
        sheet: TextSheet,
        start: int,
        headings: Sequence[str],
        columns: Mapping[int, str],
        steps: Sequence[MappingStep],
        filled: Iterable[int],
        budget: StepBudget,
    ) -> None:
        """`start` is the index of the header's first row, and `filled` has the columns to fill down."""
        self.steps, self.budget = [(step, step.reads) for step in steps], budget
        self.made = [key for step in steps for key in step.makes]
        lines = [" ".join(filter(None, row))[:_LONGEST_LINE] for row in sheet.rows[:start] if any(row)]
        self._sections = deque(reversed(lines[-_LINES_AROUND:]), _LINES_AROUND)
        self._around = Surroundings(sheet.name, lines[: 4 * _LINES_AROUND], self._sections, headings, columns)
        self.spans: dict[int, dict[int, int]] = {}
        for merge in (each for each in sheet.merges if steps and each.left < each.right):
            for index in range(merge.top, merge.bottom + 1):
                self.spans.setdefault(index, {})[merge.left] = merge.right
        self._latest = dict.fromkeys(filled, "")
        self._has_sections = any(SECTION in reads for _step, reads in self.steps)

    def takes_as_section(self, texts: Sequence[str]) -> bool:
        filled = [text for text in texts if text] if self._has_sections else ()
        if len(filled) == 1:
            self._sections.appendleft(filled[0][:_LONGEST_LINE])
        return len(filled) == 1

    def rows(
        self, texts: Sequence[str], merged: Mapping[int, str], spans: Mapping[int, int] | None = None
    ) -> Iterable[MappedRow]:
        """`merged` has the texts of the cells that are merged with one above."""
        whole = [*texts, *[""] * (max((*merged, *self._latest), default=-1) + 1 - len(texts))]
        for index, text in merged.items():
            whole[index] = whole[index] or text
        for index, latest in self._latest.items():
            whole[index] = self._latest[index] = whole[index] or latest
        cells = cells_by_meaning(whole, self._around.columns)
        rows: Iterable[MappedRow] = [MappedRow(whole, self._around, cells, spans or {})]
        for step, reads in self.steps:
            rows = self._through(step, sum(each in (TITLE, SECTION) for each in reads), rows)
        return rows

    def _through(
        self, step: MappingStep, looks_around: int, rows: Iterable[MappedRow]
    ) -> Iterator[MappedRow]:
        for row in rows:
            self.budget.spend(sum(map(len, row.texts)) + len(row.texts) + looks_around * _WORK_OF_A_ROW)
            for made in step.apply(row):
                self.budget.spend(_WORK_OF_A_ROW + sum(map(len, made.cells.values())))
                yield made


def cells_by_meaning(texts: Sequence[str], columns: Mapping[int, str]) -> dict[str, str]:
    """Several columns with one meaning make a list."""
    cells: dict[str, str] = {}
    for index, key in columns.items():
        if index < len(texts) and (text := texts[index]):
            cells[key] = f"{cells[key]};{text}" if key in cells else text
    return cells
