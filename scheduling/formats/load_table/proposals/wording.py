"""Propose how to read an office's own words: those for a vacancy, and for the kinds of lesson."""

import re
from collections import defaultdict
from collections.abc import Iterator

from scheduling.formats.load_table import vocabulary
from scheduling.formats.load_table.columns import Columns, columns_of
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.glossary import NATIVE, kind_in
from scheduling.formats.load_table.headings import in_english
from scheduling.formats.load_table.looks import SheetSample
from scheduling.formats.load_table.mapping import MappingStep, ReplaceValue, VacancyNames

_MOST_WORDS = 20


def wording_steps(sample: SheetSample, columns: Columns) -> Iterator[MappingStep]:
    if vacancies := _vacancies(sample, columns_of(columns, Field.TEACHER)):
        yield VacancyNames(names=vacancies)
    for index in columns_of(columns, Field.KIND) if sample.language != NATIVE else ():
        kinds = defaultdict(list)
        for text in sample.values(index)[:_MOST_WORDS]:
            is_exam = in_english(text, sample.language) == "exam"
            kind = "exam" if is_exam else kind_in(text, sample.language)
            if kind not in ("", text, vocabulary.lesson_kind(text)):
                kinds[kind].append(text)
        yield from (ReplaceValue(values=tuple(texts), new=kind) for kind, texts in kinds.items())


def _vacancies(sample: SheetSample, indexes: list[int]) -> tuple[str, ...]:
    cells = dict.fromkeys(text for index in indexes for text in sample.column(index) if '"' not in text)
    names = dict.fromkeys(
        name.strip() for text in cells for name in re.split("[,;\n]", text) if len(name) < 60
    )
    # Where teachers go by their initials, NA is one of them.
    are_initials = sum(0 < len(name) <= 3 for name in names) * 2 > len(names)
    likely = (name for name in names if vocabulary.LIKELY_VACANCY.fullmatch(vocabulary.words(name)))
    return tuple(name for name in likely if len(name) > 3 or not are_initials)[:_MOST_WORDS]
