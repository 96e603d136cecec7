"""Fit a mapping to a sheet that it was not made for, by the headings that it remembers.

Next year's file has a longer title, another name for its sheet, a new column, and other groups in its matrix.
"""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import TypeVar

from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _
from scheduling.core.text import listed
from scheduling.formats.load_table import limits
from scheduling.formats.load_table.header import Header, find_header, header_at, index_of
from scheduling.formats.load_table.mapping import MappingStep, ReadMatrix, SheetMapping, TableMapping
from scheduling.formats.load_table.sheet import TextSheet
from scheduling.formats.load_table.vocabulary import words

Fitted = TypeVar("Fitted", bound=TableMapping)

_ROWS_SEARCHED = 40
_HEADERS_TRIED = 3
MOST_SHAPES = 20


def fitted_to_file(mapping: Fitted, sheets: Sequence[TextSheet], *, same_shape: bool = False) -> Fitted:
    """The mapping in this file's own sheets, lines and columns. One that fits no sheet is refused.

    A mapping that was asked for needs only the columns that it uses. With `same_shape`, it needs all.
    """
    shaped = [each for each in mapping.sheets.values() if each.headings][:MOST_SHAPES]
    found, seen = {}, set()
    for sheet in sheets:
        own = mapping.sheets.get(sheet.name, SheetMapping())
        patterns = ([own] if own.headings else shaped) if own.headings or not own.says_how else []
        fits = ((each, fit(each, sheet, same_shape=same_shape)) for each in patterns)
        pattern, result = next(((each, result) for each, result in fits if result), (own, None))
        if result and (shape := (id(pattern), result.headings)) not in seen:  # The others follow it.
            seen.add(shape)
            found[sheet.name] = replace(result, read=own.read, headings=())
        elif sheet.name in mapping.sheets:
            found[sheet.name] = SheetMapping(read=own.read) if own.headings else own
    if shaped and not seen:
        cause = _(
            "The mapping does not fit this file. It was made for a sheet with the headings %(headings)s."
        )
        raise InputError(
            cause % {"headings": listed([f"“{each}”" for each in shaped[0].headings if each], 12)}
        )
    if mapping.sheets and not found:
        if len(mapping.sheets) > 1 or len(sheets) != 1:
            cause = _("The mapping does not fit this file. It was made for the sheets %(sheets)s.")
            raise InputError(cause % {"sheets": listed([f"“{name}”" for name in mapping.sheets])})
        found = dict(zip([sheets[0].name], mapping.sheets.values(), strict=True))
    return replace(mapping, sheets=found)


def fit(pattern: SheetMapping, sheet: TextSheet, *, same_shape: bool) -> SheetMapping | None:
    for header in _likely_headers(pattern, sheet):
        if (places := _places(pattern, header.headings, same_shape=same_shape)) is not None:
            is_found = header == find_header(sheet.rows)
            return replace(
                pattern,
                header_line=None if is_found else sheet.lines[index_of(sheet.rows, header)],
                headings=header.headings,
                columns={places[old]: each for old, each in pattern.columns.items() if old in places},
                fill_down={places[old]: each for old, each in pattern.fill_down.items() if old in places},
                steps=pattern.steps and tuple(_moved(step, places) for step in pattern.steps),
            )
    return None


def _likely_headers(pattern: SheetMapping, sheet: TextSheet) -> Iterator[Header]:
    """Those at the rows that have most of the headings' words."""
    known = {_key(part) for heading in pattern.headings for part in (heading, *heading.split(" / "))} - {""}
    stated = bisect_left(sheet.lines, pattern.header_line or 0)
    indexes = {*range(_ROWS_SEARCHED), stated}.intersection(
        range(min(len(sheet.rows), stated + _ROWS_SEARCHED))
    )
    shared = {index: len(known.intersection(map(_key, sheet.rows[index]))) for index in sorted(indexes)}
    best = sorted(filter(shared.get, shared), key=lambda index: -shared[index])[:_HEADERS_TRIED]
    if best and pattern.header_line is None and (detected := find_header(sheet.rows)):
        yield detected
    yield from (header_at(sheet.rows, index) for index in best)


def _places(pattern: SheetMapping, headings: Sequence[str], *, same_shape: bool) -> dict[int, int] | None:
    """Where each of the pattern's columns is now, or None if the sheet has another shape."""
    steps, width = [step for step in pattern.steps or () if step.is_ready], len(pattern.headings)
    matrices = [step for step in steps if isinstance(step, ReadMatrix)]
    matrix = {index for step in matrices for index in step.uses_up(width)} - pattern.columns.keys()
    old, new = _numbered(pattern.headings), {key: index for index, key in _numbered(headings).items()}
    places = {index: new[key] for index, key in old.items() if key in new and index not in matrix}
    # A text file's header may stop short of a last column that has no heading.
    places |= {
        index: index + len(headings) - width for index in range(width, limits.MAX_COLUMNS - len(headings))
    }
    named = {index for index, (key, _times) in old.items() if key} - matrix
    used = {each for step in steps if step not in matrices for each in step.reads if isinstance(each, int)}
    used |= {index for index, meaning in pattern.columns.items() if meaning}
    if not places.keys() >= used | (named if same_shape else set()) or 2 * len(named & places.keys()) < len(
        named
    ):
        return None
    others = [heading for index, heading in enumerate(headings) if heading and index not in places.values()]
    if matrix:
        kinds = {_without_numbers(pattern.headings[index]) for index in matrix}
        alike = sum(_without_numbers(heading) in kinds for heading in others)
        return places if others and (2 * alike >= len(others) or not same_shape) else None
    return None if same_shape and 4 * len(others) > len(named) else places


def _moved(step: MappingStep, places: Mapping[int, int]) -> MappingStep:
    """A matrix lies between its neighbours, however many columns it has now."""
    if not isinstance(step, ReadMatrix) or step.first is None:
        return step.moved(places)
    before = [new + step.first - old for old, new in sorted(places.items()) if old < step.first]
    after = [
        max(0, new - (old - step.last))
        for old, new in sorted(places.items())
        if step.last is not None and old > step.last
    ]
    return replace(step, first=before[-1] if before else step.first, last=after[0] if after else None)


def _numbered(headings: Sequence[str]) -> dict[int, tuple[str, int]]:
    """Equal headings are told apart by their order."""
    times: Counter[str] = Counter()
    keys = {}
    for index, key in enumerate(map(_key, headings)):
        times[key] += 1
        keys[index] = (key, times[key])
    return keys


def _key(heading: str) -> str:
    return _words_without_years(heading[: limits.MAX_NAME_LENGTH])


@lru_cache(maxsize=4096)
def _words_without_years(heading: str) -> str:
    return re.sub(r"\b20\d\d(?: (?:20)?\d\d)?\b", "0", words(heading))


def _without_numbers(heading: str) -> str:
    return re.sub(r"\d+", "0", _key(heading))
