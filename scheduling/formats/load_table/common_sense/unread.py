"""Doubt a column that is not read, but seems to matter."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from scheduling.core.text import gettext as _
from scheduling.formats.load_table.cells import is_number
from scheduling.formats.load_table.columns import columns_of
from scheduling.formats.load_table.common_sense.answers import (
    column_name,
    join_to_groups,
    read_as,
    with_columns,
)
from scheduling.formats.load_table.fields import AMOUNTS, Field, Meaning
from scheduling.formats.load_table.headings import RANK_OF_CODES
from scheduling.formats.load_table.looks import is_person
from scheduling.formats.load_table.mapping import KeepRows
from scheduling.formats.load_table.mapping.sources import column_letter
from scheduling.formats.load_table.proposals.evidence import ColumnEvidence
from scheduling.formats.load_table.report import Doubt, DoubtAnswer, Note
from scheduling.formats.load_table.tables import SheetTable

_MOST_COLUMNS = 40
_MOST_VALUES = 6
_FEWEST_SUBJECTS = 6
_WHOLE_YEAR = {"0", "A"}
_HALVES = ({"1", "2"}, {"I", "II"}, {"S1", "S2"})
# Rows that differ only in these are still the same lesson.
_LABELS = (Field.ID, Field.NUMBER, Field.SIZE, Field.ROOMS, Field.DEPARTMENT)
_NOT_TEACHING = re.compile(
    r"\b(?:head|co ?ordinator|leader|examiner|responsible|rank|position|title|type|status|mail|email|phone"
    r"|total|exam|self|max|зав\w*|должност\w*|степень|звание|подпись|руковод\w*|ответств\w*)\b"
)


def unread_columns(table: SheetTable) -> list[int]:
    """Those that nobody has decided about."""
    sample = table.sample
    used = {index for step in table.steps for index in (*step.reads, *step.uses_up(table.width))}
    # A column headed "No." that has two values does not number the rows.
    idle = {index for index in columns_of(table.columns, Field.NUMBER) if len(sample.values(index)) <= 3}
    if Field.DAY in table.fields:  # The day's number stands beside its name.
        used |= {
            at for at, match in enumerate(table.header.matches) if match and match.meaning.field is Field.DAY
        }
    taken = used | (table.columns.keys() - idle) | table.mapping.columns.keys()
    return [index for index in range(sample.width) if index not in taken and sample.values(index)][
        :_MOST_COLUMNS
    ]


def unread_doubts(table: SheetTable) -> Iterator[Doubt]:
    unread = unread_columns(table)
    parting = _parting_column(table, unread)
    for index in unread:
        found = (
            _semesters(table, index)
            or _years(table, index)
            or _names(table, index)
            or _hours(table, index)
            or _lengths(table, index)
            or _rival(table, index)
            or _kinds(table, index)
        )
        if found := found or (_parting(table, index) if index == parting else None):
            text, answers = found
            ignore = DoubtAnswer("ignore", _("Leave it out"))
            note = Note(text % {"column": column_name(table, index)})
            yield Doubt(f"column-{column_letter(index)}", note, (*answers, ignore))


_Found = tuple[str, list[DoubtAnswer]] | None


def _semesters(table: SheetTable, index: int) -> _Found:
    """It halves the subjects, and a group has some of each half."""
    sample = table.sample
    subjects, groups = (columns_of(table.columns, field) for field in (Field.SUBJECT, Field.GROUPS))
    if Field.SEMESTER in table.fields or {*sample.values(index)} - _WHOLE_YEAR not in _HALVES or not subjects:
        return None
    if sample.mostly(subjects[0], is_number) or (groups and sample.determines(groups, index)):
        return None
    halves = defaultdict(set)
    for subject, half in zip(sample.column(subjects[0]), sample.column(index), strict=True):
        halves[subject].add(half)
    alone = Counter(
        min(each) for each in halves.values() if len(each) == 1 and min(each) not in {"", *_WHOLE_YEAR}
    )
    if len(halves) < _FEWEST_SUBJECTS or len(alone) != 2 or min(alone.values()) * 5 < len(halves):
        return None
    text = _("Column “%(column)s” is not read, but looks like a semester. Both of its halves are timetabled.")
    return text, [read_as(table, index, Field.SEMESTER)]


def _years(table: SheetTable, index: int) -> _Found:
    sample = table.sample
    is_year = re.compile(r"20\d\d(?: ?[-/] ?(?:20)?\d\d?)?").fullmatch
    is_headed = re.fullmatch(r"(?:academic |school )?year|год", sample.said(index))
    if not is_headed or len(sample.values(index)) < 2 or not sample.mostly(index, is_year, 1):
        return None
    return _("Column “%(column)s” is not read, and has several years. All are timetabled."), _keep(
        table, index
    )


def _names(table: SheetTable, index: int) -> _Found:
    sample = table.sample
    if _NOT_TEACHING.search(sample.said(index)) or sample.mostly(index, _is_number_or_mark):
        return None
    texts = {
        Field.TEACHER: _("Column “%(column)s” is not read, but seems to name teachers. Do they teach too?"),
        Field.GROUPS: _("Column “%(column)s” is not read, but seems to name groups. Do they attend too?"),
    }
    for field, text in texts.items():
        own = columns_of(table.columns, field) or [each for each in table.joined if field is Field.GROUPS]
        if not own or _is_another_form(table, index, own, field):
            continue
        known = {
            name.strip() for at in own for cell in {*sample.column(at)} for name in re.split("[,;]", cell)
        }
        known -= {name for name in known if len(name) < 2}
        are_known = sample.mostly(index, lambda cell, known=known: re.split("[,;]", cell)[0] in known, 0.5)  # type: ignore[misc]
        are_people = field is Field.TEACHER and (
            ColumnEvidence(sample, index).mentions(field) or sample.mostly(index, is_person)
        )
        if are_known or are_people or (field is Field.TEACHER and sample.said(index) in ("ta", "tas")):
            return text, [read_as(table, index, field)]
    return None


def _is_number_or_mark(text: str) -> bool:
    return len(text) < 2 or is_number(text) or text.lower() in ("yes", "no", "да", "нет")


def _is_another_form(table: SheetTable, index: int, own: list[int], field: Field) -> bool:
    """Such as the code of the teacher whose name is read."""
    match = next(iter(table.header.matches[index : index + 1]), None)
    if match and match.meaning.field is field and match.rank >= RANK_OF_CODES:
        return True
    pairs = zip(table.sample.column(own[0]), table.sample.column(index), strict=True)
    return table.sample.determines(own, index) and all(bool(one) == bool(other) for one, other in pairs)


def _hours(table: SheetTable, index: int) -> _Found:
    """Among the hours of each kind, those of a kind that Setka does not know."""
    by_kind = {at: each for at, each in table.columns.items() if each.kind and each.field in AMOUNTS}
    said = table.sample.said(index)
    if not by_kind or not table.sample.numbers(index):
        return None
    if not (
        min(by_kind) < index < max(by_kind) or re.search(r"(?<!contact)(?<!credit) (?:hours|hrs)$", said)
    ):
        return None
    if _NOT_TEACHING.search(said) or re.search("capacity|students|size|week|[а-я]", said):
        return None
    field, taken = by_kind[min(by_kind)].field, {each.kind for each in by_kind.values()}
    kinds = [kind for kind in ("practical", "lecture", "lab", "seminar", "tutorial") if kind not in taken]
    text = _("Column “%(column)s” is not read, but stands among the hours. Are its hours to be timetabled?")
    return text, [read_as(table, index, str(Meaning(field, kind))) for kind in kinds]


def _lengths(table: SheetTable, index: int) -> _Found:
    sample = table.sample
    if Field.LENGTH in table.fields or not re.search(r"(?<!exam )\bduration$", sample.said(index)):
        return None
    if len(sample.values(index)) < 2 or not sample.mostly(index, lambda text: text[0].isdigit()):
        return None
    text = _("Column “%(column)s” is not read, but seems to give lengths. Each lesson takes one period.")
    return text, [read_as(table, index, Field.LENGTH)] * sample.mostly(index, str.isdecimal, 1)


def _rival(table: SheetTable, index: int) -> _Found:
    """It is headed just as a column that is read, and says something else."""
    matches = dict(enumerate(table.header.matches))
    match = matches.get(index)
    read = [at for at, each in table.columns.items() if match and matches.get(at) == match]
    if not match or not read or match.meaning.field in _LABELS or table.sample.determines(read, index):
        return None
    if table.sample.determines([index], read[0]) and match.meaning.field is Field.SUBJECT:
        return None  # One subject may have several codes.
    text = _("Column “%(column)s” is not read, since another has a heading of the same meaning.")
    joins = [join_to_groups(table, index)] * (match.meaning.field is Field.GROUPS)
    return text, [*joins, read_as(table, index, str(match.meaning))]


def _kinds(table: SheetTable, index: int) -> _Found:
    """Beside "Lectures per week", which made every row a lecture."""
    amounts = {at: each for at, each in table.columns.items() if each.field in AMOUNTS}
    if len(amounts) != 1 or len(table.sample.values(index)) < 2 or not table.sample.holds_kinds(index):
        return None
    ((at, amount),) = amounts.items()
    change = with_columns(table, {at: amount.field.value, index: Field.KIND.value})
    text = _("Column “%(column)s” is not read, but seems to give the kinds of lesson.")
    answer = read_as(table, index, Field.KIND)._replace(change=change)
    return (text, [answer]) if amount.kind else None


def _parting_column(table: SheetTable, unread: list[int]) -> int | None:
    """The one that tells most of the rows apart that are otherwise read as equal."""
    sample = table.sample
    read = {index for index, meaning in table.columns.items() if meaning.field not in _LABELS}
    read |= {
        index
        for step in table.steps
        for index in (*step.reads, *step.uses_up(table.width))
        if isinstance(index, int)
    }
    if not unread or len(read) > _MOST_COLUMNS:
        return None
    needed = [index for index, each in table.columns.items() if each.field in (Field.SUBJECT, Field.GROUPS)]
    equal = defaultdict(list)
    for row in sample.rows:
        if all(row[index : index + 1] not in ([], [""]) for index in needed):
            equal[tuple(row[index] for index in read if index < len(row))].append(row)
    twins = [rows for rows in equal.values() if len(rows) > 1]
    parted = {
        index: sum(len({"".join(row[index : index + 1]) for row in rows}) > 1 for rows in twins)
        for index in (unread if twins else ())
        # A number or a code for each row parts them all, and means nothing.
        if len(sample.rows) < 10 or len({*sample.column(index)}) * 10 < len(sample.rows) * 9
    }
    best = max(parted, key=lambda index: (parted[index], -len(sample.values(index))), default=None)
    return best if best is not None and parted[best] else None


def _keep(table: SheetTable, index: int) -> list[DoubtAnswer]:
    values = table.sample.values(index)
    return [
        DoubtAnswer(
            f"keep-{number}",
            _("Keep only the rows with “%(value)s”") % {"value": value},
            table.with_steps(KeepRows(source=index, values=(value,))),
        )
        for number, value in enumerate(sorted(values) if len(values) <= _MOST_VALUES else (), 1)
    ]


def _parting(table: SheetTable, index: int) -> _Found:
    text = _(
        "Some rows differ only in column “%(column)s”, which is not read. Each is timetabled as it stands."
    )
    return text, [join_to_groups(table, index), read_as(table, index, Field.SUBGROUP), *_keep(table, index)]
