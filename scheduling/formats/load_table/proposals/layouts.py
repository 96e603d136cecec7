"""Propose where to find what has no column of its own: in a title, in part of a cell, or across a matrix."""

import re
from collections.abc import Iterator
from itertools import groupby, takewhile

from scheduling.formats.load_table import vocabulary
from scheduling.formats.load_table.cells import is_number
from scheduling.formats.load_table.columns import Columns
from scheduling.formats.load_table.fields import AMOUNTS, Field
from scheduling.formats.load_table.glossary import kind_in
from scheduling.formats.load_table.headings import in_english, recognise
from scheduling.formats.load_table.looks import SheetSample, is_code, is_course_title, is_person
from scheduling.formats.load_table.mapping import (
    SECTION,
    SHEET_NAME,
    TITLE,
    MappingStep,
    ReadMatrix,
    SplitByKind,
    Take,
    TakePart,
)
from scheduling.formats.load_table.mapping.parts import part_of
from scheduling.formats.load_table.plausible import MOST_HOURS_A_WEEK, is_season
from scheduling.formats.load_table.proposals.subjects import groups_in_subject, parts_in_subject
from scheduling.formats.load_table.rows import caption

_LETTERS = re.compile(r"(?:^| )(\w(?: \w){1,4}|ltp\w{0,2}|tul)(?: |$)")
_NUMBERS = re.compile(r"\(?\d\d?(?:\.\d)?(?: ?[-–:+] ?\d\d?(?:\.\d)?){1,4}\)?")


def layout_steps(sample: SheetSample, columns: Columns) -> list[MappingStep]:
    steps: list[MappingStep] = []
    for propose in (
        _hours_in_one_cell,
        _matrix,
        _matrix_of_subjects,
        groups_in_subject,
        parts_in_subject,
        _names_around,
        _semesters_around,
    ):
        has = {each.field.value for each in columns.values()}
        has |= {key.partition(":")[0] for step in steps for key in step.makes}
        steps += propose(sample, columns, has)
    return steps


def _hours_in_one_cell(sample: SheetSample, columns: Columns, has: set[str]) -> Iterator[MappingStep]:
    """3-1-0, in the order of the heading's letters."""
    for index in range(sample.width):
        is_free = columns[index].field in AMOUNTS if index in columns else has.isdisjoint(AMOUNTS)
        if is_free and sample.mostly(index, _NUMBERS.fullmatch):
            found = _LETTERS.search(vocabulary.words(sample.heading(index)))
            kinds = (
                [kind_in(letter, sample.language) for letter in found[1].replace(" ", "")] if found else []
            )
            order = tuple(dict.fromkeys(takewhile(bool, kinds[:3])))  # Credits come last.
            if len(order) < 2 and not sample.mostly(index, lambda text: len(re.findall("[-–:+]", text)) > 1):
                continue
            order = order if len(order) > 1 else SplitByKind.kinds
            largest = max(
                int(each) for text in sample.values(index) for each in ["0", *re.findall(r"\d\d?", text)]
            )
            amount = Field.HOURS if largest > MOST_HOURS_A_WEEK else Field.HOURS_PER_WEEK
            if found or index in columns or amount is Field.HOURS_PER_WEEK:  # Dates are written so too.
                yield SplitByKind(source=index, kinds=order, amount=amount)
                return


def _matrix(sample: SheetSample, columns: Columns, has: set[str]) -> Iterator[MappingStep]:
    """Columns side by side that are headed by groups, or by teachers."""
    for field, is_name in (Field.GROUPS, _heads_group), (Field.TEACHER, _heads_teacher):
        if field in has or Field.SUBJECT not in has:
            continue
        named = {at for at, text in enumerate(sample.header.headings) if at not in columns and is_name(text)}
        runs = ([*run] for inside, run in groupby(range(sample.width), named.__contains__) if inside)
        run = max(runs, key=len, default=[])
        if len(run) > 1 and (cells := _matrix_cells(sample, run, has)):
            last = None if run[-1] == sample.width - 1 else run[-1]
            is_team = field is Field.TEACHER and cells is Field.ACTIVE
            yield ReadMatrix(first=run[0], last=last, headings=field, cells=cells, together=is_team)
            return


def _matrix_of_subjects(sample: SheetSample, columns: Columns, has: set[str]) -> Iterator[MappingStep]:
    """A school's plan: a row for each class, and a column of lessons or of teachers for each subject."""
    headings = sample.header.headings
    free = {at for at, text in enumerate(headings) if at not in columns and text}
    runs = ([*run] for inside, run in groupby(range(len(headings)), free.__contains__) if inside)
    run = max(runs, key=len, default=[])
    titles = [index for index in run if is_course_title(headings[index])]
    if Field.SUBJECT in has or Field.GROUPS not in has or len(titles) < max(3, len(run) / 3):
        return
    filled = [index for index in run if sample.values(index)]
    are_numbers = {sample.mostly(index, is_number) for index in filled}
    if are_numbers == {True} and (cells := _matrix_cells(sample, run, has)):
        yield ReadMatrix(first=run[0], last=run[-1], headings=Field.SUBJECT, cells=cells)
    elif are_numbers == {False} and Field.TEACHER not in has:
        yield ReadMatrix(first=run[0], last=run[-1], headings=Field.SUBJECT, cells=Field.TEACHER)


def _heads_group(heading: str) -> bool:
    return is_code(heading) and not _heads_teacher(heading)


def _heads_teacher(heading: str) -> bool:
    match = recognise(heading)
    return is_person(heading) or bool(match and match.meaning.field is Field.TEACHER)


def _matrix_cells(sample: SheetSample, run: list[int], has: set[str]) -> Field | None:
    filled = [index for index in run if sample.values(index)]
    if not filled:
        return None
    if not has.isdisjoint(AMOUNTS) and all(set(sample.values(index)) <= {"0", "1"} for index in filled):
        return Field.ACTIVE
    if all(sample.mostly(index, is_number) for index in filled):
        largest = max((number for index in filled for number in sample.numbers(index)), default=0)
        amount = Field.HOURS if largest > MOST_HOURS_A_WEEK else Field.PER_WEEK
        if amount is Field.PER_WEEK and _title_says_hours(sample):
            amount = Field.HOURS_PER_WEEK
        return amount if has.isdisjoint(AMOUNTS) else None
    is_text = not any(sample.mostly(index, is_number) for index in filled)
    return (
        Field.TEACHER
        if is_text and Field.TEACHER not in has and _heads_group(sample.heading(run[0]))
        else None
    )


def _title_says_hours(sample: SheetSample) -> bool:
    matches = (recognise(cell, sample.language) for row in sample.titles for cell in row)
    return any(match and match.meaning.field is Field.HOURS_PER_WEEK for match in matches)


def _names_around(sample: SheetSample, _columns: Columns, has: set[str]) -> Iterator[MappingStep]:
    """The teacher or the group of a whole sheet, or of each of its blocks."""
    has = has | {named[0] for row in sample.sheet.rows[: sample.header.end + 3] if (named := caption(row))}
    if Field.SUBJECT not in has:
        return
    for field, take, is_name in (Field.TEACHER, Take.PERSON, is_person), (Field.GROUPS, Take.CODES, is_code):
        if field in has:
            continue
        titles = [" ".join(filter(None, row))[:500] for row in sample.titles]
        if step := next(filter(None, (_after_label(sample, title, field, take) for title in titles)), None):
            yield step
        elif is_name(name := sample.sheet.name) and not _is_stock_name(name):
            yield TakePart(source=SHEET_NAME, into=field)


def _after_label(sample: SheetSample, title: str, field: Field, take: Take) -> TakePart | None:
    for label in re.findall(r"[^\W\d]{4,}", title):
        match = recognise(label, sample.language)
        if not match or match.meaning.field is not field or match.rank > 1:
            continue
        # A name with no initials is known only by the colon before it.
        for after, part in (label, take), (f"{label}:", Take.ALL):
            if part_of(title, after, "", part):
                repeats = any(part_of(line, after, "", part) for line in sample.sections)
                return TakePart(source=SECTION if repeats else TITLE, after=after, take=part, into=field)
    return None


def _is_stock_name(name: str) -> bool:
    """Such as Sheet1, Лист2 or Sem 3, and unlike a group's."""
    return bool(re.match(r"[^\W\d][a-zа-я]{2}|.*\d{4}", name))


def _semesters_around(sample: SheetSample, _columns: Columns, has: set[str]) -> Iterator[MappingStep]:
    if Field.SEMESTER in has or Field.SUBJECT not in has:
        return
    if sample.sections and all(names_semester(line, sample.language) for line in sample.sections):
        yield TakePart(source=SECTION, into=Field.SEMESTER)
    elif names_semester(sample.sheet.name, sample.language) and not is_season(
        vocabulary.words(sample.sheet.name)
    ):
        yield TakePart(source=SHEET_NAME, into=Field.SEMESTER)


def names_semester(line: str, language: str) -> bool:
    said = in_english(line, language)
    return (
        len(line) < 60 and not vocabulary.TOTAL.match(said) and bool(vocabulary.NAMED_SEMESTER.search(said))
    )
