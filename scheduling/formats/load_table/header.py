"""Find a sheet's header, which may stand below titles and take several rows."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from scheduling.formats.load_table.cells import is_number
from scheduling.formats.load_table.fields import AMOUNTS, NAMING, Field
from scheduling.formats.load_table.headings import Match, recognise

_CELLS_SEARCHED = 600
_CONVINCING = 5
_DEEPEST = 3

Rows = Sequence[Sequence[str]]


class Header(NamedTuple):
    start: int
    end: int
    """The index of the first row below it."""
    headings: tuple[str, ...] = ()
    matches: tuple[Match | None, ...] = ()

    @property
    def score(self) -> int:
        return len({match.meaning for match in self.matches if match})


def find_header(rows: Rows) -> Header | None:
    """The first row with many headings, or else the one with most: titles can hold a few as well."""
    best, budget = None, _CELLS_SEARCHED
    for index, row in enumerate(rows):
        if budget <= 0 or (best and best.score >= _CONVINCING):
            break
        budget -= sum(map(bool, row))
        if any(row) and (header := _read(rows, index, index + 1)).score > 1:
            header = _grown(rows, header)
            best = header if best is None or header.score > best.score else best
    return best


def header_at(rows: Rows, index: int) -> Header:
    return _grown(rows, _read(rows, index, index + 1))


def _grown(rows: Rows, header: Header) -> Header:
    """Take in the rows above and below for as long as they tell more about the columns."""
    for _ in range(_DEEPEST - 1):
        start, end = header.start, header.end
        options = []
        if end < len(rows) and _continues(header, rows[end]):
            options.append(_read(rows, start, end + 1))
        if start and any(rows[start - 1][1:]) and not any(map(is_number, rows[start - 1])):
            options.append(_read(rows, start - 1, end))
        better = (each for each in options if each.score >= header.score and each.matches != header.matches)
        header = next(better, header)
    return header


def _continues(header: Header, row: Sequence[str]) -> bool:
    """Whether the row has only words, and no names in the columns of names."""
    return not any(map(is_number, row)) and not any(
        cell and match and match.meaning.field in NAMING and not recognise(cell)
        for cell, match in zip(row, header.matches, strict=False)
    )


def _read(rows: Rows, start: int, end: int) -> Header:
    stacks: list[list[str]] = []
    for column in zip_longest(*rows[start:end], fillvalue=""):
        stack = list(column)
        if stacks and any(stack) and any(stacks[-1][1:]):
            # A heading that is merged over several columns is stored in the first of them.
            depth = next(level for level, cell in enumerate(stack) if cell)
            if any(stacks[-1][depth:]):
                stack[:depth] = stacks[-1][:depth]
        stacks.append(stack)
    parts = [[" ".join(cell.split()) for cell in dict.fromkeys(stack) if cell] for stack in stacks]
    return Header(start, end, tuple(" / ".join(each) for each in parts), tuple(map(_match, parts)))


def _match(parts: list[str]) -> Match | None:
    if len(parts) < 2:
        return recognise("".join(parts))
    own, whole = recognise(parts[-1]), recognise(" ".join(parts))
    if own and own.meaning.field not in (*AMOUNTS, Field.TEACHER):
        return whole if whole and whole.meaning.field not in AMOUNTS else own
    return whole or own or recognise(" ".join(parts[-2:]))
