"""Find columns by what they hold, where their headings are unknown or there are none."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence

from scheduling.formats.load_table.cells import is_number
from scheduling.formats.load_table.columns import Columns, columns_of
from scheduling.formats.load_table.fields import AMOUNTS, IN_PLACE_OF_AMOUNT, WEEK_FIELDS, Field, Meaning
from scheduling.formats.load_table.headings import recognise
from scheduling.formats.load_table.looks import SheetSample, is_bare, is_code, is_person, is_prose
from scheduling.formats.load_table.plausible import MOST_HOURS_A_WEEK
from scheduling.formats.load_table.rows import caption

_FEWEST_ROWS = 3
_WIDEST = 60
_TOO_COMMON = 2
"""The rank of words such as "last" and "title", which mean a field only when they stand alone."""
_NO_AMOUNT = re.compile(
    r"\b(?:id|code|no|#|year|programme|course|semester|sem|day|time|period|slot|room|building|students|capacity"
    r"|size|priority|level|grade|курс|день|пара|код|номер|корпус|ставка)\b"
)
_NO_NAME = re.compile(r"\b(?:rooms?|building|day|time|department|programme|notes?|comments?|ауд\w*|корпус)\b")


def columns_by_values(sample: SheetSample, free: Sequence[int], columns: Columns, has: set[Field]) -> Columns:
    """Nothing, unless the sheet then has teachers, groups and subjects."""
    if len(sample.rows) < _FEWEST_ROWS or sample.is_export:
        return {}
    has = has | {named[0] for row in sample.sheet.rows[: sample.header.end + 3] if (named := caption(row))}
    lacks_amount = has.isdisjoint((*AMOUNTS, *IN_PLACE_OF_AMOUNT))
    was_a_load = has >= {Field.TEACHER, Field.GROUPS, Field.SUBJECT} and not lacks_amount
    free = [] if was_a_load else [index for index in free[:_WIDEST] if sample.values(index)]
    found = dict(columns)
    finders: dict[Field, Callable[[SheetSample, list[int], Columns], list[int]]] = {
        Field.KIND: _kinds,
        Field.TEACHER: _teachers,
        Field.SUBJECT: _subjects,
        Field.GROUPS: _groups,
    }
    for field, find in finders.items():
        left = [index for index in free if index not in found and not _NO_NAME.search(sample.said(index))]
        best = [] if field in has else _mentioning(sample, left, field) or find(sample, left, found)
        if best:
            found[best[0]] = Meaning(field)
        elif field not in (*has, Field.KIND):
            return {}
    if lacks_amount:
        found |= _amount(sample, [index for index in free if index not in found])
    if found.keys() != columns.keys():  # Headings that hide the names hide the rest as well.
        found |= _details(sample, [index for index in free if index not in found], found)
    return {index: meaning for index, meaning in found.items() if index not in columns}


def _details(sample: SheetSample, free: list[int], found: Columns) -> Columns:
    """Beside hours per term, the number of weeks; and a number that only the rows of one lesson share."""
    details: Columns = {}
    fields = {meaning.field for meaning in found.values()}
    numeric = [index for index in free if sample.mostly(index, str.isdecimal, 0.9) and sample.numbers(index)]
    if Field.HOURS in fields and fields.isdisjoint(WEEK_FIELDS):
        weeks = [index for index in numeric if _are_weeks(sample.numbers(index))]
        details |= dict.fromkeys(weeks if len(weeks) == 1 else (), Meaning(Field.TERM_WEEKS))
    if Field.STREAM not in fields:
        streams = [index for index in numeric if index not in details and _are_streams(sample, index, found)]
        details |= dict.fromkeys(streams[:1], Meaning(Field.STREAM))
    return details


def _are_weeks(numbers: list[float]) -> bool:
    usual = [number for number in numbers if 12 <= number <= 20]
    return len(usual) * 10 >= len(numbers) * 9 and len({*usual}) <= 5 and max(numbers) <= 26


def _are_streams(sample: SheetSample, index: int, found: Columns) -> bool:
    subjects, groups = (columns_of(found, field) for field in (Field.SUBJECT, Field.GROUPS))
    numbers = sample.column(index)
    if not subjects or not groups or "" not in numbers:
        return False
    courses, attending = defaultdict(set), defaultdict(set)
    for number, subject, group in zip(
        numbers, sample.column(subjects[0]), sample.column(groups[0]), strict=True
    ):
        if number:
            courses[number].add(subject.partition(",")[0])
            attending[number].add(group)
    are_of_one = sum(len(each) == 1 for each in courses.values()) * 10 >= len(courses) * 8
    return (
        are_of_one and sum(len(each) > 1 for each in attending.values()) * 2 >= len(courses) >= _FEWEST_ROWS
    )


def _mentioning(sample: SheetSample, free: list[int], field: Field) -> list[int]:
    """The one column whose heading has the field's word among others, as "Teacher in charge" has."""
    found = [index for index in free if field is not Field.KIND and mentions(sample, index, field)]
    return found if len(found) == 1 and not sample.mostly(found[0], is_number) else []


def mentions(sample: SheetSample, index: int, field: Field) -> bool:
    matches = map(recognise, sample.said(index).split())
    return any(match and match.meaning.field is field and match.rank != _TOO_COMMON for match in matches)


def _kinds(sample: SheetSample, free: list[int], _found: Columns) -> list[int]:
    return [index for index in free if len(sample.values(index)) > 1 and sample.holds_kinds(index)]


def _teachers(sample: SheetSample, free: list[int], _found: Columns) -> list[int]:
    people = [index for index in free if sample.mostly(index, is_person, 0.6)]
    return sorted(people, key=lambda index: sample.column(index).count(""))


def _subjects(sample: SheetSample, free: list[int], _found: Columns) -> list[int]:
    """Of the columns of words, that with most names: there are more subjects than departments."""
    prose = [
        index for index in free if sample.mostly(index, is_prose) and not sample.mostly(index, is_person)
    ]
    return sorted(prose, key=lambda index: (sample.mostly(index, is_code), -len(sample.values(index))))


def _groups(sample: SheetSample, free: list[int], found: Columns) -> list[int]:
    """Codes that are not the subjects' own. There are fewer groups than rooms."""
    subjects = [index for index, meaning in found.items() if meaning.field is Field.SUBJECT]
    codes = [
        index
        for index in free
        if sample.mostly(index, lambda text: is_code(text) or (is_bare(text) and not is_number(text)))
        if not (subjects and sample.determines([index], subjects[0]))
    ]
    return sorted(codes, key=lambda index: len(sample.values(index)))


def _amount(sample: SheetSample, free: list[int]) -> Columns:
    """Credits, or the only column of numbers that nothing else explains."""
    numeric = [
        index
        for index in free
        if sample.mostly(index, is_number, 0.9) and not _NO_AMOUNT.search(sample.said(index))
        if (numbers := sample.numbers(index)) and numbers != sorted(set(numbers))  # Not the rows' numbers.
    ]
    numeric = [index for index in numeric if "credit" in sample.said(index)] or numeric
    if len(numeric) != 1 or max(sample.numbers(numeric[0])) > MOST_HOURS_A_WEEK:
        return {}
    return {numeric[0]: Meaning(Field.HOURS_PER_WEEK)}
