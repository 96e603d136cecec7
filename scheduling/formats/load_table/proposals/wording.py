"""Propose how to read an office's own words: those for a vacancy, a kind of lesson and its length."""

import re
from collections import defaultdict
from collections.abc import Iterator

from scheduling.formats.load_table import vocabulary
from scheduling.formats.load_table.columns import Columns, columns_of
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.glossary import NATIVE, kind_in
from scheduling.formats.load_table.headings import in_english
from scheduling.formats.load_table.looks import SheetSample
from scheduling.formats.load_table.mapping import MappingStep, ReplaceValue, TakePart, VacancyNames

_MOST_WORDS = 20
_MOST_LENGTHS = 4
_DURATION = re.compile(r"(?:duration|length|длит\w*|продолж\w*)(?: in)?(?: min\w*| мин\w*)?$")


def wording_steps(sample: SheetSample, columns: Columns) -> Iterator[MappingStep]:
    if vacancies := _vacancies(sample, columns_of(columns, Field.TEACHER)):
        yield VacancyNames(names=vacancies)
    for index in columns_of(columns, Field.KIND) if sample.language != NATIVE else ():
        yield from kind_steps(sample.values(index), sample.language)
    yield from _lengths(sample, columns)


def kind_steps(texts: list[str], language: str) -> Iterator[MappingStep]:
    kinds = defaultdict(list)
    for text in texts[:_MOST_WORDS]:
        kind = "exam" if in_english(text, language) == "exam" else kind_in(text, language)
        if kind not in ("", text, vocabulary.lesson_kind(text)):
            kinds[kind].append(text)
    return (ReplaceValue(values=tuple(own), new=kind) for kind, own in kinds.items())


def _lengths(sample: SheetSample, columns: Columns) -> Iterator[MappingStep]:
    """Lessons of 1h00 and 2h00, or of 45 and 90 minutes, take one period and two."""
    for index in range(len(sample.header.headings)):
        is_free = index not in columns and not columns_of(columns, Field.LENGTH)
        if not (is_free or index in columns_of(columns, Field.LENGTH)) or not _DURATION.match(
            sample.said(index)
        ):
            continue
        minutes = {text: _minutes(text) for text in sample.values(index)}
        period = min(minutes.values(), default=0)
        if period and all(each % period == 0 for each in minutes.values()) and len(minutes) > is_free:
            if len(minutes) > _MOST_LENGTHS:
                return
            yield from [TakePart(source=index, into=Field.LENGTH)] * is_free
            for text, each in minutes.items():
                yield ReplaceValue(field=Field.LENGTH, values=(text,), new=str(each // period))
            return


def _minutes(text: str) -> int:
    if clock := re.fullmatch(r"0?(\d) ?[h:] ?(\d\d)(?::00)?", text):
        return int(clock[1]) * 60 + int(clock[2])
    number = re.fullmatch(r"([3-9]\d|[12]\d\d)(?: ?(?:min|мин)\w*\.?)?", text)
    return int(number[1]) if number else 0


def _vacancies(sample: SheetSample, indexes: list[int]) -> tuple[str, ...]:
    cells = dict.fromkeys(text for index in indexes for text in sample.column(index) if '"' not in text)
    names = dict.fromkeys(
        name.strip() for text in cells for name in re.split("[,;\n]", text) if len(name) < 60
    )
    # Where teachers go by their initials, NA is one of them.
    are_initials = sum(0 < len(name) <= 3 for name in names) * 2 > len(names)
    likely = (name for name in names if vocabulary.LIKELY_VACANCY.fullmatch(vocabulary.words(name)))
    return tuple(name for name in likely if len(name) > 3 or not are_initials)[:_MOST_WORDS]
