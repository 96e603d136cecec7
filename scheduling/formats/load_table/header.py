"""Find a sheet's header, which may stand below titles and take several rows."""

from collections.abc import Sequence
from itertools import pairwise, zip_longest
from typing import NamedTuple

from scheduling.formats.load_table.cells import is_number
from scheduling.formats.load_table.fields import AMOUNTS, NAMING, Field
from scheduling.formats.load_table.glossary import NATIVE, languages_of, loosely_translated
from scheduling.formats.load_table.headings import Match, recognise, spaced_out

_CELLS_SEARCHED = 600
_CONVINCING = 5
_DEEPEST = 3
_ROWS_COMPARED = 20
_HEADINGS_TRIED = 30
_LANGUAGES_TRIED = 4
_LONGEST_HEADING = 60

Rows = Sequence[Sequence[str]]


class Header(NamedTuple):
    start: int
    end: int
    """The index of the first row below it."""
    headings: tuple[str, ...] = ()
    matches: tuple[Match | None, ...] = ()
    language: str = NATIVE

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
    best = best or _unknown_header(rows)
    return best and _with_column_numbers(rows, best)


def header_at(rows: Rows, index: int) -> Header:
    return _with_column_numbers(rows, _grown(rows, _read(rows, index, index + 1)))


def index_of(rows: Rows, header: Header) -> int:
    """The row of a header from which `header_at` finds all of it again."""
    return next((at for at in range(header.start, header.end) if header_at(rows, at) == header), header.start)


def _unknown_header(rows: Rows) -> Header | None:
    """The first wide row, if it has a word over each column of numbers, or opens with a known heading."""
    index = next((at for at, row in enumerate(rows[:_ROWS_COMPARED]) if sum(map(bool, row)) > 2), None)
    if index is None or any(map(is_number, rows[index])):
        return None
    header = _read(rows, index, index + 1)
    below = zip_longest(*rows[index + 1 : index + _ROWS_COMPARED], fillvalue="")
    over_numbers = any(
        heading and any(cells) and all(map(is_number, filter(None, cells)))
        for heading, cells in zip(header.headings, below, strict=False)
    )
    are_headings = sum(
        bool(loosely_translated(spaced_out(each[:_LONGEST_HEADING]))) for each in header.headings
    )
    is_own = not any(
        cell in row for row in rows[index + 1 : index + _ROWS_COMPARED] for cell in rows[index] if cell
    )
    return header if over_numbers or header.matches[0] or (are_headings > 1 and is_own) else None


def _with_column_numbers(rows: Rows, header: Header) -> Header:
    """Printed forms number their columns below the headings, with gaps where columns were deleted."""
    numbers, below = (
        [cell for row in rows[at : at + 1] for cell in row if cell] for at in (header.end, header.end + 1)
    )
    if len(numbers) < 3 or not all(each.isdecimal() and len(each) < 4 for each in numbers):
        return header
    rises = all(one < other for one, other in pairwise(map(int, numbers)))
    return header._replace(end=header.end + 1) if rises and not all(map(is_number, below)) else header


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
    knows_names = any(match and match.meaning.field in NAMING for match in header.matches)
    if not knows_names and all(header.headings) and all(row):
        return False  # No heading spans columns, and nothing could show that the row is a lesson.
    naming = [at for at, match in enumerate(header.matches) if match and match.meaning.field in NAMING]
    unknown = [at for at in naming if any(row[at : at + 1]) and not recognise(row[at], header.language)]
    # Under "Group", merged over two columns, stand words such as "Programme" and "Number".
    are_parts = len(unknown) < len(naming) and all(
        any(row[at + 1 : at + 2]) and not any(header.headings[at + 1 : at + 2]) for at in unknown
    )
    return not any(map(is_number, row)) and (not unknown or are_parts)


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
    headings = tuple(" / ".join(each) for each in parts)
    short = [text for text in headings if 0 < len(text) < _LONGEST_HEADING][:_HEADINGS_TRIED]
    known = languages_of(map(spaced_out, short))
    native, *others = (
        Header(start, end, headings, _matches(parts, language), language)
        for language in [NATIVE, *known][:_LANGUAGES_TRIED]
    )
    best = max(others, key=lambda header: header.score + known[header.language], default=native)
    # One foreign word does not change the language of a header that says all that is needed.
    is_enough = {match.meaning.field for match in native.matches if match} >= set(NAMING) - {Field.KIND}
    if is_enough and _has_amount(native):
        return best if best.score > native.score + 1 else native
    # Words for a programme or a year show the language too, though they head no field.
    return best if best.score + (known.get(best.language, 0) > 2) > native.score else native


def _has_amount(header: Header) -> bool:
    return any(match and match.meaning.field in AMOUNTS for match in header.matches)


def _matches(parts: list[list[str]], language: str) -> tuple[Match | None, ...]:
    """A heading of names that is merged over unknown ones holds for the first of them."""
    matches = [_match(each, language) for each in parts]
    for at, (own, beside) in enumerate(pairwise(parts)):
        if not matches[at] and len(own) > 1 and own[:-1] == beside[:-1]:
            above = recognise(own[-2], language)
            is_taken = above and any(each and each.meaning == above.meaning for each in matches)
            if above and above.meaning.field in NAMING and not is_taken:
                matches[at] = above
    return tuple(matches)


def _match(parts: list[str], language: str) -> Match | None:
    if len(parts) < 2:
        return recognise("".join(parts), language)
    own, whole = recognise(parts[-1], language), recognise(" ".join(parts), language)
    if own and own.meaning.field not in (*AMOUNTS, Field.TEACHER):
        return whole if whole and whole.meaning.field not in AMOUNTS else own
    return whole or own or recognise(" ".join(parts[-2:]), language)
