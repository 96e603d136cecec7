"""A sheet of text cells, whatever kind of file it came from."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _
from scheduling.formats.load_table import limits


class Merge(NamedTuple):
    """A merged cell, by indexes into `TextSheet.rows`. Its last row and its last column are included."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass(frozen=True)
class TextSheet:
    name: str
    """Empty for a text file."""
    rows: list[list[str]]
    """Trimmed cells. A row may be shorter than others."""
    lines: Sequence[int]
    """For each row, the line of the file or the row number that a spreadsheet shows."""
    merges: tuple[Merge, ...] = ()
    dates: frozenset[tuple[int, int]] = frozenset()
    """The row and column of each cell that holds a date or a time."""
    hidden: bool = False


def too_large() -> InputError:
    cause = _(
        "The table is too large: the limits are %(sheets)d sheets, %(rows)d rows, %(columns)d columns and "
        "%(cells)d cells. If it looks smaller, delete stray cells far below or beside it."
    )
    return InputError(
        cause
        % {
            "sheets": limits.MAX_SHEETS,
            "rows": limits.MAX_ROWS,
            "columns": limits.MAX_COLUMNS,
            "cells": limits.MAX_CELLS,
        }
    )
