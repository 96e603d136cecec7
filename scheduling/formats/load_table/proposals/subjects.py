"""Propose to take out of a subject's cell what else it states: groups, weeks, a kind, a subgroup."""

import re
from collections import Counter
from collections.abc import Iterator

from scheduling.formats.load_table.columns import Columns, columns_of
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.glossary import kind_in
from scheduling.formats.load_table.looks import SheetSample, is_code, is_prose
from scheduling.formats.load_table.mapping import MappingStep, Take, TakePart
from scheduling.formats.load_table.mapping.parts import part_of
from scheduling.formats.load_table.proposals.wording import kind_steps
from scheduling.formats.load_table.vocabulary import lesson_kind

_WEEKS_OF_A_TERM = range(5, 27)
_NUMBERED_PART = re.compile(
    r"(?<![^\W\d])(gr|grp|group|groupe|gruppe|grupo|gruppo|grupa|groep|grup|batch|kelompok)\.? ?\d\d?\)?$",
    re.IGNORECASE,
)


def groups_in_subject(sample: SheetSample, columns: Columns, has: set[str]) -> Iterator[MappingStep]:
    """ "Botany BT-11, BT-12 (17)". A code before the words is the subject's own."""
    if Field.GROUPS in has:
        return
    for index in columns_of(columns, Field.SUBJECT) or range(len(sample.header.headings)):
        said = sample.said(index)
        if not re.search(r"\b(?:groups?|class|групп\w*)\b", said) or not sample.mostly(
            index, _ends_in_codes, 0.6
        ):
            continue
        yield TakePart(source=index, take=Take.CODES, into=Field.GROUPS)
        numbers = [part_of(text, "", "", Take.BRACKETS) or "" for text in sample.values(index)]
        are_weeks = all(each.isdecimal() and int(each) in _WEEKS_OF_A_TERM for each in numbers)
        if are_weeks and Field.TERM_WEEKS not in has and not re.search("sub ?group|подгр", said):
            yield TakePart(source=index, take=Take.BRACKETS, into=Field.TERM_WEEKS)
        yield TakePart(source=index, take=Take.WORDS, into=Field.SUBJECT)
        return


def _ends_in_codes(text: str) -> bool:
    words = re.sub(r"\([^()]*\)", "", text).replace(",", " ").split()
    return len(words) > 1 and is_prose(words[0]) and is_code(words[-1])


def parts_in_subject(sample: SheetSample, columns: Columns, has: set[str]) -> Iterator[MappingStep]:
    """ "Botany (TD) Gr 2". The reader itself knows only "(lab)" and "subgroup 2", and only at the end."""
    for index in columns_of(columns, Field.SUBJECT)[:1]:
        cells = [text[:200] for text in dict.fromkeys(sample.column(index)) if text][:2_000]
        labels = Counter(found[1] for text in cells if (found := _NUMBERED_PART.search(text)))
        label = "" if Field.SUBGROUP in has or labels.total() < 2 else labels.most_common(1)[0][0]
        # The word may stand elsewhere too, as in "Group theory".
        if any(
            part_of(text, label, "", Take.ALL) and not _NUMBERED_PART.search(text) for text in cells if label
        ):
            label = ""
        brackets = [part_of(text, "", "", Take.BRACKETS) or "" for text in cells]
        has_kinds = Field.KIND not in has and all(text.count("(") == 1 for text in cells)
        has_kinds = has_kinds and all(kind_in(text, sample.language) for text in {*brackets})
        if label:
            yield TakePart(source=index, after=label, take=Take.NUMBER, into=Field.SUBGROUP)
        if has_kinds and (label or not all(map(lesson_kind, {*brackets}))):
            yield TakePart(source=index, take=Take.BRACKETS, into=Field.KIND)
            yield from kind_steps(list(dict.fromkeys(brackets)), sample.language)
            yield TakePart(source=index, before="(", into=Field.SUBJECT)
        elif label:
            bracket = "(" * any(f"({label}" in text for text in cells)
            yield TakePart(source=index, before=bracket + label, into=Field.SUBJECT)
