"""Doubt lessons that count for a whole group, though only a part of it may attend each."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from scheduling.core.text import gettext as _
from scheduling.core.text import listed
from scheduling.formats.load_table.columns import columns_of
from scheduling.formats.load_table.common_sense.answers import as_read, column_name, with_columns
from scheduling.formats.load_table.entry import LessonEntry
from scheduling.formats.load_table.fields import AMOUNTS, Field
from scheduling.formats.load_table.glossary import NATIVE
from scheduling.formats.load_table.mapping import DivideNumber
from scheduling.formats.load_table.report import Doubt, DoubtAnswer, Note
from scheduling.formats.load_table.tables import SheetTable

_ELECTIVE = re.compile(
    r"\b(?:ele[ck]?tiv|optativ|optional|optionnel|opcional|opzional|wahl(?:pflicht|fach|modul)|pilihan|seçmeli"
    r"|keuzevak|obieraln|választható|по выбору|электив|вибірков|اختياري|επιλογής)",
    re.IGNORECASE,
)
_NUMBERED = re.compile(r"\d{1,3}|[A-Z]\d?")
_FEWEST_PARALLEL = 3
_FEWEST_COURSES = 8


def elective_doubts(tables: Sequence[SheetTable], lessons: Sequence[LessonEntry]) -> Iterator[Doubt]:
    """A group with several electives; or a whole year, with several teachers for one course."""
    marked = {(table.sheet.name, line) for table in tables for line in _elective_lines(table)}
    of_years = {table.sheet.name for table in tables if table.joined and not _has_groups(table)}
    electives, teams = defaultdict(list), defaultdict(list)
    for lesson in (each for each in lessons if not each.slots):
        for group in (group for group, subgroup in lesson.groups if not subgroup):
            if (lesson.place.sheet, lesson.place.line) in marked:
                electives[group].append(lesson)
            if lesson.place.sheet in of_years and not lesson.follows_plan:
                teams[group, lesson.subject, lesson.kind].append(lesson)
    found = [own for own in electives.values() if len({each.subject for each in own}) > 1]
    parallel = [own for own in teams.values() if len({each.teachers for each in own}) > 1]
    found += parallel if len(parallel) >= _FEWEST_PARALLEL else []
    if found:
        text = _(
            "These may be electives or parallel courses, but each is timetabled for the whole group: "
            "%(names)s. To let them run side by side, give each a subgroup."
        )
        names = listed([*dict.fromkeys(each.subject for own in found for each in own)])
        places = tuple(sorted({each.place for own in found for each in own}))
        yield Doubt("electives", Note(text % {"names": names}, places), (as_read(),))


def _has_groups(table: SheetTable) -> bool:
    return any(match and match.meaning.field is Field.GROUPS for match in table.header.matches)


def _elective_lines(table: SheetTable) -> Iterator[int]:
    """Those with the word in a cell, or with a yes or a name under it."""
    headings = enumerate(table.header.headings)
    headed = [index for index, text in headings if _ELECTIVE.search(text) or text.lower() == "basket"]
    for line, row in zip(table.sheet.lines, table.sheet.rows, strict=True):
        flags = ("".join(row[index : index + 1]).lower() for index in headed)
        if _ELECTIVE.search(" ".join(row)[:500]) or {*flags} - {"", "-", "0", "n", "no", "false", "нет"}:
            yield line


def section_doubts(table: SheetTable) -> Iterator[Doubt]:
    """Where students choose their courses, section 1 of one has nothing to do with section 1 of another."""
    sample, subjects = table.sample, columns_of(table.columns, Field.SUBJECT)
    for index in columns_of(table.columns, Field.GROUPS)[:1]:
        is_vague = sample.said(index) in ("section", "sec") or sample.language != NATIVE
        is_vague = (
            is_vague and index not in table.mapping.columns and sample.mostly(index, _NUMBERED.fullmatch)
        )
        if is_vague and subjects and len(sample.values(subjects[0])) >= _FEWEST_COURSES:
            text = _(
                "Rows that agree in “%(column)s” are for one group. "
                "Are they, or does the column only number each subject’s sections?"
            )
            none = DoubtAnswer("none", _("The lessons have no groups"), with_columns(table, {index: ""}))
            yield Doubt("sections", Note(text % {"column": column_name(table, index)}), (as_read(), none))


def lab_total_doubts(table: SheetTable) -> Iterator[Doubt]:
    """Planning programs pay a teacher for every subgroup, so their lab hours are a multiple of those."""
    is_told = any(isinstance(step, DivideNumber) for step in table.steps)
    if is_told or Field.SUBGROUP_COUNT not in table.fields:
        return
    amounts = {index: table.columns[index] for index in columns_of(table.columns, *AMOUNTS)}
    most: Counter[bool] = Counter()
    for index, meaning in amounts.items():
        most[meaning.kind == "lab"] = int(max(most[meaning.kind == "lab"], *table.sample.numbers(index), 0))
    if most[True] > most[False]:
        steps = (
            DivideNumber(field=str(each), by=Field.SUBGROUP_COUNT.value)
            for each in amounts.values()
            if each.kind == "lab"
        )
        text = _("Each subgroup gets all the row’s lab hours. Are those the total for all its subgroups?")
        total = DoubtAnswer("total", _("Divide them among the subgroups"), table.with_steps(*steps))
        yield Doubt("lab-hours", Note(text), (total, as_read()))
