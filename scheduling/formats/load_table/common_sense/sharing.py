"""Doubt what is repeated: groups and lessons on several sheets, and a lecture for one group after another."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from scheduling.core.text import gettext as _
from scheduling.core.text import listed
from scheduling.formats.load_table.columns import columns_of
from scheduling.formats.load_table.common_sense.answers import as_read, for_all
from scheduling.formats.load_table.entry import LessonEntry
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.glossary import kind_in
from scheduling.formats.load_table.looks import is_bare
from scheduling.formats.load_table.mapping import (
    SHEET_NAME,
    JoinColumns,
    MappingStep,
    ReplaceValue,
    SheetMapping,
    TableMapping,
    TakePart,
)
from scheduling.formats.load_table.report import Doubt, DoubtAnswer, Note
from scheduling.formats.load_table.tables import SheetTable

_FEWEST_STREAMS = 2


def sharing_doubts(tables: Sequence[SheetTable], lessons: Sequence[LessonEntry]) -> Iterator[Doubt]:
    sheets = defaultdict(set)
    # In a timetable, two groups that were taken for one would clash, and the preview names clashes.
    for lesson in (each for each in lessons if not each.slots):
        for group, _subgroup in lesson.groups:
            sheets[group].add(lesson.place.sheet)
    if shared := [group for group, own in sheets.items() if len(own) > 1 and is_bare(group)]:
        text = _("Several sheets have the groups %(names)s. Are they the same groups on each?")
        change = for_all(tables, lambda _table: [JoinColumns(sources=(SHEET_NAME, Field.GROUPS.value))])
        own = DoubtAnswer("own", _("Each sheet has its own groups"), change)
        yield Doubt("sheet-groups", Note(text % {"names": listed(shared)}), (own, as_read()))
    yield from _copies(lessons)
    yield from _lectures(tables, lessons)


def _copies(lessons: Sequence[LessonEntry]) -> Iterator[Doubt]:
    """A sheet that mostly repeats an earlier one is its copy or its summary."""
    first: dict[tuple[object, ...], str] = {}
    repeats: Counter[str] = Counter()
    for each in lessons:
        sheet = each.place.sheet
        repeats[sheet] += first.setdefault((each.groups, each.subject, each.kind, each.slots), sheet) != sheet
    totals = Counter(lesson.place.sheet for lesson in lessons)
    if copies := [sheet for sheet, total in totals.items() if repeats[sheet] * 2 > total]:
        text = _("These sheets mostly repeat the lessons of another, and are read too: %(names)s.")
        change = TableMapping(sheets=dict.fromkeys(copies, SheetMapping(read=False)))
        answers = DoubtAnswer("skip", _("Do not read them"), change), as_read()
        yield Doubt("copies", Note(text % {"names": listed(copies)}), answers)


def _lectures(tables: Sequence[SheetTable], lessons: Sequence[LessonEntry]) -> Iterator[Doubt]:
    """A table that has no way to show a stream may mean one by a row for each group."""
    if any(
        table.fields & {Field.STREAM, Field.DAY, Field.DATE} or Field.KIND not in table.fields
        for table in tables
    ):
        return
    alike = defaultdict(list)
    for lesson in lessons:
        if len(lesson.groups) > 1:
            return
        if lesson.kind == "lecture" and lesson.teachers:
            alike[lesson.teachers, lesson.subject, lesson.count].append(lesson)
    streams = [each for each in alike.values() if len({lesson.groups for lesson in each}) > 1]
    if len(streams) >= _FEWEST_STREAMS:
        text = _(
            "A teacher gives the same lecture to several groups, one at a time. Do they attend together?"
        )
        places = tuple(sorted(lesson.place for each in streams for lesson in each))
        together = DoubtAnswer("together", _("Such lectures are streams"), for_all(tables, _stream_steps))
        yield Doubt("lectures", Note(text, places), (together, as_read()))


def _stream_steps(table: SheetTable) -> list[MappingStep]:
    """Each row gets its kind as the number of a stream, and all but the lectures then lose it."""
    columns = columns_of(table.columns, Field.KIND)
    kinds = (text for index in columns for text in table.sample.values(index))
    others = [text for text in kinds if kind_in(text, table.sample.language) != "lecture"]
    steps: list[MappingStep] = [TakePart(source=index, into=Field.STREAM) for index in columns]
    return [*steps, ReplaceValue(field=Field.STREAM, values=tuple(others))] if others else steps
