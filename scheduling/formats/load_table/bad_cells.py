"""Gather every cell that cannot be read, so that all can be put right at once."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from scheduling.core.errors import InputError
from scheduling.formats.load_table import limits
from scheduling.formats.load_table.fields import AMOUNTS
from scheduling.formats.load_table.report import BadCell, Place
from scheduling.formats.load_table.rows import TableRow

RowCheck = Callable[[TableRow], object]


class BadCells:
    def __init__(self, headings: Mapping[str, Sequence[str]]) -> None:
        """`headings` has those of each sheet, in the file's order."""
        self._headings = headings
        self._found: dict[BadCell, None] = {}
        self._refusals = 0

    def all(self) -> tuple[BadCell, ...]:
        order = {name: number for number, name in enumerate(self._headings)}
        return tuple(
            sorted(self._found, key=lambda each: (order[each.place.sheet], each.place.line, each.column or 0))
        )

    def add(self, place: Place, column: int | None, cause: str, *, refuses: bool = True) -> None:
        heading = "" if column is None else "".join(self._headings[place.sheet][column : column + 1])
        self._found[BadCell(place, column, heading[:80], cause, refuses)] = None
        self._refusals += refuses
        if refuses and self._refusals == limits.MAX_BAD_CELLS:
            self.refuse()

    def blame(self, row: TableRow, error: InputError, read_cell: RowCheck, read_row: RowCheck) -> None:
        """Find what made a row fail: each cell is tried alone, and then those that passed, together."""
        alone = {key: _failure(read_cell, replace(row, cells={key: text})) for key, text in row.cells.items()}
        faults = {key: cause for key, cause in alone.items() if cause}
        rest = replace(row, cells={key: text for key, text in row.cells.items() if key not in faults})
        cause = _failure(read_row, rest) if faults else error.cause
        if cause and not any(map(_is_amount, faults)):
            faults.setdefault(_suspect(rest, cause), cause)
        for key, cause in faults.items():
            self.add(row.place, row.origins.get(key), cause)

    def refuse(self) -> None:
        if first := next((cell for cell in self.all() if cell.refuses), None):
            raise first.place.error(first.cause)


def _failure(read: RowCheck, row: TableRow) -> str:
    try:
        read(row)
    except InputError as error:
        return error.cause
    return ""


def _suspect(row: TableRow, cause: str) -> str:
    """Cells that pass alone fail together only in the counting: at the one that is quoted, or the amount."""
    quoted = (key for key, text in row.cells.items() if f"“{text}”" in cause or f"«{text}»" in cause)
    keys = sorted(quoted, key=_is_amount, reverse=True) or filter(_is_amount, [*row.cells, *row.origins])
    return next(iter(keys), "")


def _is_amount(key: str) -> bool:
    return key.partition(":")[0] in AMOUNTS
