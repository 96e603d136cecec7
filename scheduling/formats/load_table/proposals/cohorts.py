"""Propose to name a group by several columns, such as its programme, its year and its number."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from scheduling.formats.load_table.cells import is_number
from scheduling.formats.load_table.columns import Columns, columns_of
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.headings import recognise
from scheduling.formats.load_table.looks import SheetSample, is_bare, is_person
from scheduling.formats.load_table.mapping import JoinColumns, MappingStep, Source

# From the widest to the narrowest, as they stand in a name.
_PROGRAMME = re.compile(
    r"(?:(?:study|degree) )?(?:program(?:me)?|course|major|branch|special(?:i?ty|i[sz]ation)|degree|track"
    r"|stream)(?: id| code)?|(?:(?:код|шифр) )?(?:специальност[ьи]|спец"
    r"|направлени[ея](?: подготовки)?|профиль)"
)
_DEPARTMENT = re.compile(r"(?:department|dept)(?: id| code)?")
_YEAR = re.compile(
    r"(?:study )?year(?: study| level| group)?|yr|level|grade|form|std|standard|курс|год обучения"
)
_CLASS = re.compile(r"class|batch|класс")
_SECTION = re.compile(r"section|sec|div|division|group|литера|буква")
_MOST_PROGRAMMES = 12


def cohort_steps(
    sample: SheetSample, columns: Columns, earlier: Sequence[MappingStep]
) -> Iterator[MappingStep]:
    if any(Field.GROUPS in step.makes for step in earlier):
        return
    own = columns_of(columns, Field.GROUPS)
    parts = _under_one_heading(sample, columns, own)
    if parts := parts or (_qualified(sample, columns, own) if own else _cohort(sample, columns)):
        # The semester is still read as one, so that autumn and spring are not taken together.
        semesters = columns_of(columns, Field.SEMESTER)
        sources: list[Source] = [Field.SEMESTER.value if each in semesters else each for each in parts]
        yield JoinColumns(sources=tuple(sources), at=_separators(sample, parts))


def _separators(sample: SheetSample, parts: list[int]) -> tuple[str, ...]:
    """Commas part a list. A slash does where a name beside it also stands alone, and is no number."""
    columns = [set(sample.column(index)) for index in parts]
    marks = [mark for mark in ",;" if any(mark in text for texts in columns for text in texts)]
    for mark in "/+&":
        pieces = (
            (piece, texts)
            for texts in columns
            for text in texts
            if mark in text
            for piece in text.split(mark)
        )
        if any(piece.strip() in texts and not is_number(piece) for piece, texts in pieces):
            marks.append(mark)
    return tuple(marks)


def merged_parts(sample: SheetSample, steps: Sequence[MappingStep]) -> list[int]:
    """The joined columns that leave a value out, as merged cells do in a text file, and never repeat one."""
    joined = (each for step in steps if isinstance(step, JoinColumns) for each in step.sources)
    columns = {index: sample.column(index) for index in joined if isinstance(index, int)}
    return [
        index
        for index, cells in columns.items()
        if cells[0] and "" in cells and not sample.sheet.merges
        if all(one != other for one, other in pairwise(cells) if one)
    ]


def _under_one_heading(sample: SheetSample, columns: Columns, own: list[int]) -> list[int]:
    """ "Group" is merged over a programme and a number, of which neither is a whole name."""
    above = sample.heading(own[0]).rpartition(" / ")[0] if len(own) == 1 else ""
    match = recognise(above, sample.language)
    if not match or match.meaning.field is not Field.GROUPS or not _is_part(sample, own[0]):
        return []
    parts = [
        index
        for index in range(sample.width)
        if sample.heading(index).startswith(f"{above} / ") and _is_part(sample, index)
        if index not in columns or columns[index].field in (Field.GROUPS, Field.NUMBER)
    ]
    return parts if len(parts) > 1 else []


def _is_part(sample: SheetSample, index: int) -> bool:
    return sample.mostly(index, lambda text: is_bare(text) or not any(map(str.isdigit, text)))


def _cohort(sample: SheetSample, columns: Columns) -> list[int]:
    """With no column of groups, those who are in one year of one programme study together."""
    programme, year = _headed(sample, columns, _PROGRAMME)[:1], _years(sample, columns)
    if year and not programme:
        programme = _headed(sample, columns, _DEPARTMENT, Field.DEPARTMENT)[:1]
    is_only_semester = not programme and year == columns_of(columns, Field.SEMESTER)
    # Beside a year such as 2025, a semester is one of the calendar's, and not a stage of study.
    if is_only_semester and (_headed(sample, columns, _YEAR) or not _has_several_years(sample, year)):
        return []
    return list(dict.fromkeys([*programme, *year]))


def _qualified(sample: SheetSample, columns: Columns, own: list[int]) -> list[int]:
    """The columns that name the groups, if the column of groups alone would make one group of several."""
    classes, sections = (_headed(sample, columns, each, Field.GROUPS) for each in (_CLASS, _SECTION))
    if classes and len(sections) == 1 and sample.mostly(sections[0], is_bare, 0.6):
        own = [min(classes, key=lambda index: sample.said(index) == "batch"), *sections]
    elif len(own) > 1:
        return []
    bare = sample.mostly(own[0], is_bare, 0.6)
    states_year = sample.mostly(own[0], lambda text: not is_number(text) and any(map(str.isdigit, text)))
    programme = _headed(sample, columns, _PROGRAMME)[:1] or _unheaded_programme(sample, columns, own[0])
    # In a school, 5A goes to every department. Section A of one department is not another's.
    if not programme and len(own) == 1 and sample.mostly(own[0], str.isalpha):
        programme = _headed(sample, columns, _DEPARTMENT, Field.DEPARTMENT)[:1]
    year = [] if states_year else _years(sample, columns)
    if year == columns_of(columns, Field.SEMESTER) and not _has_several_years(sample, year):
        year = []
    wider = list(dict.fromkeys([*programme, *year])) if bare or _is_bare_programme(sample, own) else []
    if all(sample.determines(own, index) for index in wider):
        return own if len(own) > 1 else []
    return [*wider, *own] if bare else [*own[:1], *year, *own[1:]]


def _is_bare_programme(sample: SheetSample, own: list[int]) -> bool:
    """Whether the groups are such as CSE and ECE, which have students in every year."""
    return len(sample.values(own[0])) <= _MOST_PROGRAMMES and sample.mostly(
        own[0], lambda text: not any(map(str.isdigit, text)), 1
    )


def _years(sample: SheetSample, columns: Columns) -> list[int]:
    """The column of years of study, or else of semesters. 2025 is the year of the whole table."""
    years = [*_headed(sample, columns, _YEAR), *_headed(sample, columns, re.compile("course"))]
    years = [index for index in years if sample.mostly(index, re.compile(r"(?!.*\d{4}).{1,15}").fullmatch)]
    stages = (index for index in years if sample.said(index) != "course" or sample.mostly(index, is_bare))
    return [*stages, *columns_of(columns, Field.SEMESTER)][:1]


def _has_several_years(sample: SheetSample, semesters: list[int]) -> bool:
    """Semesters 1 and 2 are one year's, but 1 and 3 are not."""
    numbers = {(int(number) + 1) // 2 for index in semesters for number in sample.numbers(index)}
    return len(numbers) > 1 or any({"III", "IV"} & {*sample.values(index)} for index in semesters)


def _headed(
    sample: SheetSample, columns: Columns, said: re.Pattern[str], read_as: Field | None = None
) -> list[int]:
    return [
        index
        for index in range(len(sample.header.headings))
        if (index not in columns or columns[index].field is read_as) and said.fullmatch(sample.said(index))
        if sample.values(index) and not _follows_subject(sample, columns, index)
    ]


def _follows_subject(sample: SheetSample, columns: Columns, index: int) -> bool:
    """Whether "Course code" is only the subject once more."""
    subjects = columns_of(columns, Field.SUBJECT)
    if not sample.said(index).startswith("course") or not subjects:
        return False
    return sample.said(index) != "course" or sample.determines([index], subjects[0])


def _unheaded_programme(sample: SheetSample, columns: Columns, groups: int) -> list[int]:
    """A few names in the column before the groups."""
    index = groups - 1
    if index < 0 or index in columns or sample.heading(index) or sample.mostly(index, is_person):
        return []
    return [index] if len(sample.values(index)) <= _MOST_PROGRAMMES and "" not in sample.column(index) else []
