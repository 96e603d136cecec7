"""Settle what each column of a sheet means."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import islice

from scheduling.core.text import gettext as _
from scheduling.formats.load_table.fields import (
    AMOUNTS,
    IN_PLACE_OF_AMOUNT,
    JOINABLE,
    NAMING,
    TIME_FIELDS,
    WEEK_FIELDS,
    Field,
    Meaning,
    meaning_labels,
)
from scheduling.formats.load_table.header import Header
from scheduling.formats.load_table.headings import Match
from scheduling.formats.load_table.looks import SheetSample, is_code, is_prose
from scheduling.formats.load_table.plausible import plausible_matches
from scheduling.formats.load_table.sheet import TextSheet
from scheduling.formats.load_table.timetable_columns import holds_moments
from scheduling.formats.load_table.vocabulary import NAMED_SEMESTER, words
from scheduling.formats.load_table.week_columns import settle_weeks
from scheduling.formats.weekdays import weekdays_named

Columns = dict[int, Meaning]

_SETTLED_BY_VALUES = (*NAMING, Field.ROOMS, Field.DEPARTMENT, Field.SIZE, Field.NUMBER, Field.DAY)
_SEMESTERS = frozenset(map(str, range(1, 13)))


def assign_columns(sample: SheetSample, chosen: Mapping[int, str]) -> Columns:
    """The meaning of each column that is read, by its index. The caller's choices come first."""
    sheet, header = sample.sheet, sample.header
    fixed = {index: Meaning.parse(text) for index, text in chosen.items() if text and index >= 0}
    matches = {index: match for index, match in plausible_matches(sample).items() if index not in chosen}
    # Of rival columns, an empty one is never the one that was meant.
    ranks = {index: (not values_of(sheet, header, index, 1), match.rank) for index, match in matches.items()}
    matches = _settle_kinds(matches, sheet, header, {*fixed.values()})
    rivals = defaultdict(list)
    for index, match in matches.items():
        rivals[match.meaning].append(index)
    columns = {
        index: meaning
        for meaning, indexes in rivals.items()
        for index in indexes
        if meaning not in fixed.values() and ranks[index] == min(ranks[rival] for rival in indexes)
    }
    _settle_rivals(columns, sample)
    if not any(holds_moments(sample, at) for at in columns_of(columns | fixed, Field.DAY, Field.DATE)):
        _drop_half_a_timetable(columns, fixed)
    for index in [index for index, meaning in columns.items() if meaning.field in WEEK_FIELDS]:
        others = {meaning.field for at, meaning in (columns | fixed).items() if at != index}
        values = (row[index] for row in sheet.rows[header.end :] if index < len(row))
        said = (text for text in values if text != header.headings[index])
        columns[index] = Meaning(settle_weeks(columns[index].field, said, others))
    return dict(sorted((columns | fixed).items()))


def columns_of(columns: Columns, *fields: Field) -> list[int]:
    return [index for index, meaning in columns.items() if meaning.field in fields]


def values_of(sheet: TextSheet, header: Header, index: int, most: int) -> list[str]:
    rows = islice(sheet.rows, header.end, header.end + 2_000)
    return list(islice((row[index] for row in rows if index < len(row) and row[index]), most))


def missing_columns(columns: Columns, needed: Sequence[Field]) -> list[str]:
    """The labels of what the sheet lacks to be a load."""
    fields = {meaning.field for meaning in columns.values()}
    missing = [meaning_labels()[field] for field in needed if field not in fields]
    return missing if fields & {*AMOUNTS, *IN_PLACE_OF_AMOUNT} else [*missing, _("Count or hours")]


def clashing_columns(columns: Columns, header: Header, chosen: Mapping[int, str]) -> dict[Meaning, list[int]]:
    """Those that have one meaning, and are not to be read together."""
    headings, alike = dict(enumerate(header.headings)), defaultdict(list)
    for index, meaning in columns.items():
        alike[meaning].append(index)

    def joins(index: int, field: Field) -> bool:
        is_numbered = headings.get(index, "")[-1:].isdigit()
        return field is Field.GIVEN_NAME or (field in JOINABLE and (is_numbered or index in chosen))

    return {each: own for each, own in alike.items() if not all(joins(at, each.field) for at in own[1:])}


def rivalry(header: Header, meaning: Meaning, indexes: Sequence[int]) -> str:
    one, other = ("".join(header.headings[at : at + 1]) or at + 1 for at in (indexes[0], indexes[-1]))
    cause = _("Columns “%(one)s” and “%(other)s” both read as “%(meaning)s”. Keep only one of them.")
    return cause % {"one": one, "other": other, "meaning": meaning_labels()[str(meaning)]}


def _settle_rivals(columns: Columns, sample: SheetSample) -> None:
    """Of "Course" and "Course name", the values choose. Nothing can between equal headings, or amounts."""
    for meaning in {each for each in columns.values() if each.field in _SETTLED_BY_VALUES}:
        own = [index for index, each in columns.items() if each == meaning]
        headings = {words(sample.heading(index)) for index in own}
        is_list = any(
            each[-1:].isdigit() or NAMED_SEMESTER.search(sample.said(at)) for at in own for each in headings
        )
        if len(headings) == len(own) > 1 and not is_list:
            best = max(own, key=lambda index: _fitness(sample, index, meaning.field))
            for index in set(own) - {best}:
                del columns[index]


def _fitness(sample: SheetSample, index: int, field: Field) -> tuple[bool, int]:
    """Names before numbers and codes, and then the column that tells most apart."""
    tests = {Field.TEACHER: is_prose, Field.SUBJECT: is_prose, Field.GROUPS: is_code}
    if field is Field.DAY:
        return sample.mostly(index, lambda text: weekdays_named([text])), len(sample.values(index))
    suits = sample.holds_kinds(index) if field is Field.KIND else sample.mostly(index, tests.get(field, bool))
    return suits, len(sample.values(index))


def _settle_kinds(
    matches: dict[int, Match], sheet: TextSheet, header: Header, fixed: set[Meaning]
) -> dict[int, Match]:
    """A table names the kind of lesson in a column, or has a column of hours for each kind."""
    by_kind = {index for index, match in matches.items() if match.meaning.kind}
    meanings = fixed | {match.meaning for match in matches.values()}
    has_plain_amount = any(meaning.field in AMOUNTS and not meaning.kind for meaning in meanings)
    only_doubtful = all(matches[index].rank > 1 for index in by_kind)
    if has_plain_amount and (Meaning(Field.KIND) in meanings or only_doubtful):
        return {index: match for index, match in matches.items() if index not in by_kind}
    if not by_kind:
        return matches
    settled = {}
    teachers = sum(match.meaning.field is Field.TEACHER for match in matches.values())
    for index, match in matches.items():
        said = words("".join(header.headings[index : index + 1]))
        if teachers > 1 and said in ("лектор", "lecturer"):
            settled[index] = Match(Meaning(Field.TEACHER, "lecture"))
        elif said in ("сем", "sem") and _SEMESTERS.issuperset(values_of(sheet, header, index, 200) or [""]):
            settled[index] = Match(Meaning(Field.SEMESTER))
        elif match.meaning.kind or match.meaning.field not in (*AMOUNTS, Field.KIND):
            settled[index] = match
    return settled


def _drop_half_a_timetable(columns: Columns, fixed: Columns) -> None:
    """A "period" with no day is sooner a semester, and "days" with no time are sooner a wish."""
    fields = {meaning.field for meaning in (columns | fixed).values()}
    days = (Field.DAY, Field.DATE)
    if not fixed and (fields.isdisjoint(days) or fields.isdisjoint((Field.PERIOD, Field.TIME))):
        for index in [index for index, each in columns.items() if each.field in (*days, *TIME_FIELDS)]:
            del columns[index]
    elif fields.isdisjoint((Field.PERIOD, Field.TIME)):
        for index in columns_of(columns, Field.DATE):
            del columns[index]
