"""Read a load table: file -> sheets -> rows -> entries -> lessons -> problem."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from scheduling.core.errors import InputError
from scheduling.core.grid import Grid
from scheduling.core.limits import MAX_ELEMENTS
from scheduling.core.problem import Problem
from scheduling.core.text import gettext as _
from scheduling.formats.load_table import limits
from scheduling.formats.load_table.account import ReadingAccount
from scheduling.formats.load_table.assembly import (
    assemble,
    places_by_id,
    slots_by_id,
    warn_of_lone_subgroups,
    warn_of_repeats,
)
from scheduling.formats.load_table.assumptions import (
    do_without_names,
    how_many_weeks,
    likely_weeks,
    unweeked_hours,
)
from scheduling.formats.load_table.attendance import completed
from scheduling.formats.load_table.buildings import tell_rooms_apart
from scheduling.formats.load_table.choices import Choices, TermFacts
from scheduling.formats.load_table.common_sense import (
    doubts_of_columns,
    doubts_of_load,
    period_doubts,
    proposed_period,
)
from scheduling.formats.load_table.compact_streams import spell_out_streams
from scheduling.formats.load_table.counting import MeetingCounter
from scheduling.formats.load_table.doubts import doubtful_pairs
from scheduling.formats.load_table.entries import EntryReader
from scheduling.formats.load_table.entry import LessonEntry
from scheduling.formats.load_table.fields import AMOUNTS, Field
from scheduling.formats.load_table.findings import LoadTable, TableError
from scheduling.formats.load_table.fitting import fitted_to_file
from scheduling.formats.load_table.group_weeks import hold_to_groups
from scheduling.formats.load_table.groups import (
    declare_groups,
    implied_groups,
    link_subgroups,
    quoted_groups,
    split_bare_suffixes,
)
from scheduling.formats.load_table.ids import row_ids
from scheduling.formats.load_table.lettered_groups import spell_out_classes
from scheduling.formats.load_table.list_rows import ListOf
from scheduling.formats.load_table.list_sheets.reading import ListReader
from scheduling.formats.load_table.list_sheets.table import ListTable, with_lists
from scheduling.formats.load_table.mapping.stepping import StepBudget
from scheduling.formats.load_table.names import unify_names
from scheduling.formats.load_table.opening import open_table, with_fixes
from scheduling.formats.load_table.present.dates import place_by_dates
from scheduling.formats.load_table.present.joining import join_placed
from scheduling.formats.load_table.present.moments import part_moments, without_timeless
from scheduling.formats.load_table.present.placing import RowPlacer
from scheduling.formats.load_table.questions import (
    change_by,
    how_often,
    which_semester,
    which_sheets,
)
from scheduling.formats.load_table.report import Category
from scheduling.formats.load_table.rows import TableRow
from scheduling.formats.load_table.streams import join_streams
from scheduling.formats.load_table.tables import SheetTable, choose_tables, tables_of
from scheduling.formats.load_table.vocabulary import half_year
from scheduling.formats.load_table.wall.table import wall_doubts, with_walls
from scheduling.formats.load_table.week_columns import week_doubts


def read_load_table(
    data: bytes,
    grid: Grid,
    *,
    choices: Choices | None = None,
    known: Problem | None = None,
    facts: TermFacts | None = None,
) -> LoadTable:
    """Read CSV, TSV, XLSX, XLS or ODS, whichever the content is.

    Names are spelt as in `known`, where it has them. Bad input raises `InputError`, which is a
    `TableError` if the file could be opened.
    """
    choices = choices or Choices()
    file = open_table(data, choices.encoding)
    sheets = [with_fixes(sheet, choices.fixes) for sheet in file.sheets]
    choices, answers = fitted_to_file(choices, sheets), dict(choices.answers)
    while True:  # An answer alters the mapping, and may bring another doubt to light.
        tables = with_walls(with_lists(tables_of(sheets, choices)))
        reading = _Reading(file, tables, grid, choices, known, facts or TermFacts())
        outcome = reading.outcome(unasked=answers)
        doubt = next((each for each in reading.doubts if each.key in answers), None)
        if doubt is None:
            break
        choices = choices.changed_by(change_by(doubt, answers))
        del answers[doubt.key]
    if isinstance(outcome, TableError):
        raise outcome
    return outcome


class _Reading(ReadingAccount):
    def read(self, tables: Sequence[SheetTable]) -> LoadTable:
        budget, unwanted = StepBudget(), set(self.choices.skipped)
        lists = ListReader(self, budget)
        if lists.has_rows:
            tables = [each for each in tables if not (isinstance(each, ListTable) and each.is_read)]
        self.ask(*wall_doubts(tables))
        self.ask(*do_without_names(tables))
        self.ask(*how_often(tables))
        chosen = choose_tables(tables, self.warnings, beside_lists=lists.has_rows)
        chosen = [each for each in chosen if not isinstance(each, ListTable)]
        self.ask(*which_sheets(chosen), *doubts_of_columns(chosen))
        if self.choices.hours_per_period is None:
            self.choices = replace(self.choices, hours_per_period=proposed_period(chosen))
            self.ask(*period_doubts(chosen, self.choices.hours_per_period))
        rows = [row for table in chosen for row in table.rows(self.warnings, self.skipped, budget, unwanted)]
        rows = without_timeless(rows, self.skipped)
        own_ids = any(Field.ID in row.cells for row in rows)
        self._ask_about_weeks(chosen)
        part_moments(rows)
        place_by_dates(rows, self.facts, self.warnings)
        self._assume_weeks(rows)
        placer = RowPlacer(rows, self.grid, self.facts.bells, self.warnings)
        self.grid = placer.grid
        counter = MeetingCounter(
            rows + lists.rows_with_weeks, self.grid, self.choices, self.facts, self.warnings, self.rounded
        )
        lists.read(counter)
        teachers = [*(self.known.teacher if self.known else ()), *lists.names(ListOf.TEACHERS)]
        entries = self._entries(
            [row for row in rows if not row.declares_group], chosen, counter, placer, teachers
        )
        self.shown = entries
        self.bad_cells.refuse()
        tell_rooms_apart([*lists.entries, *entries], self.known, self.warnings)
        former_groups = self.facts.former_names.get(Category.GROUP, ())
        spell_out_classes(entries, self.warnings)
        known_groups = [
            *(self.known.group if self.known else ()),
            *former_groups,
            *lists.names(ListOf.GROUPS),
        ]
        if not any(table.sample.is_export for table in chosen):
            spell_out_streams(entries, known_groups, self.warnings)
        split_bare_suffixes(entries, known_groups)
        literal = quoted_groups(entries)
        names = unify_names(entries, self.known, self.choices.merges, self.facts, lists.spellings())
        lists.settle(names)
        joined = join_streams(entries, self.warnings, own_ids=own_ids)
        lessons = self._timetabled(joined) if entries or not lists.lists else []
        lessons = join_placed(lessons, counter.span, self.grid.weeks, self.warnings, own_ids=own_ids)
        self.shown = _with_joined_rows(lessons, entries)
        if not own_ids:
            warn_of_repeats(lessons, self.warnings)
        attended = {group for lesson in lessons for group in lesson.groups}
        groups = implied_groups(
            (each.groups, each.size) for each in entries if attended.issuperset(each.groups)
        )
        declare_groups(
            groups, (row for row in rows if row.declares_group), names[Category.GROUP], counter.weeks
        )
        warn_of_lone_subgroups(lessons, groups, self.warnings)
        groups = link_subgroups(groups, lessons, literal)
        hold_to_groups(lessons, lists.groups_with(groups), self.known, counter, self.warnings)
        doubtful = (pair for each in names.values() for pair in doubtful_pairs(each))
        apart = {pair.unordered for pair in self.choices.apart + self.facts.apart}
        exports = {row.cells[Field.EXPORT] for row in rows if Field.EXPORT in row.cells}
        id_columns = {row.place.sheet: row.origins.get(Field.ID) for row in rows}
        places = places_by_id(lessons, id_columns, self.bad_cells)
        problem = assemble(lessons, groups, self.grid, counter.span)
        self.ask(*doubts_of_load(chosen, lessons, problem))
        return LoadTable(
            places=places,
            problem=lists.added_to(problem, counter),
            load=problem,
            lists=lists.lists,
            slots=slots_by_id(lessons, problem, self.warnings),
            bells=placer.bells,
            grid_notes=placer.notes,
            encoding=self.file.encoding,
            own_ids=own_ids,
            warnings=self.warnings.all(),
            rounded=self.rounded.all(),
            merged=tuple(pair for each in names.values() for pair in each.merged()),
            remembered=tuple(pair for each in names.values() for pair in each.remembered),
            renamed=tuple(pair for each in names.values() for pair in each.renamed()),
            doubtful=tuple(pair for pair in doubtful if pair.unordered not in apart),
            export=exports.pop() if len(exports) == 1 else "",
            **vars(self.findings()),
        )

    def _assume_weeks(self, rows: Sequence[TableRow]) -> None:
        if not (self.choices.term_weeks or self.facts.span.weeks) and (hours := unweeked_hours(rows)):
            self.choices = replace(self.choices, term_weeks=likely_weeks(hours))
            self.ask(how_many_weeks(self.choices.term_weeks, rows[0]))

    def _ask_about_weeks(self, tables: Sequence[SheetTable]) -> None:
        for number, each in enumerate(tables, 1):
            found = week_doubts(
                each.sheet, each.header.end, each.columns, each.mapping.columns, self.grid.weeks
            )
            # Each sheet is answered by itself.
            self.ask(
                *(doubt._replace(key=f"{doubt.key}-{number}") if number > 1 else doubt for doubt in found)
            )

    def _entries(
        self,
        rows: Sequence[TableRow],
        tables: Sequence[SheetTable],
        counter: MeetingCounter,
        placer: RowPlacer,
        teachers: Sequence[str],
    ) -> list[LessonEntry]:
        if len(rows) > MAX_ELEMENTS:
            cause = _("The table has %(n)d rows of lessons; the limit is %(most)d.")
            raise InputError(cause % {"n": len(rows), "most": MAX_ELEMENTS})
        other_semesters = self._other_semesters(rows, tables)
        counted = {
            table.sheet.name
            for table in tables
            if [str(each) for each in table.columns.values() if each.field in AMOUNTS] == [Field.COUNT]
        }
        reader = EntryReader(
            rows,
            counter,
            placer,
            self.warnings,
            self.skipped,
            self.bad_cells,
            teachers,
        )

        def stated() -> Iterator[LessonEntry]:
            for row, key in zip(rows, row_ids(rows), strict=True):
                if row.cells.get(Field.SEMESTER) in other_semesters:
                    self.skipped.add(_("The row is for another semester."), row.place)
                else:
                    yield from reader.read(row, key, needs_count=row.place.sheet in counted)

        return _within_limit(completed(_within_limit(stated()), rows, self.warnings))

    def _other_semesters(self, rows: Sequence[TableRow], tables: Sequence[SheetTable]) -> set[str]:
        if not self.choices.semester:
            self.ask(*which_semester(tables))
            return set()
        values = {row.cells[Field.SEMESTER] for row in rows if Field.SEMESTER in row.cells}
        return {value for value in values if half_year(value) != half_year(self.choices.semester)}

    def _timetabled(self, lessons: Sequence[LessonEntry]) -> list[LessonEntry]:
        for lesson in lessons:
            if not lesson.count:
                text = _("“%(subject)s” has no hours or no weeks, and is not timetabled.")
                self.skipped.add(text % {"subject": lesson.subject}, lesson.place)
        if not any(lesson.count for lesson in lessons):
            raise InputError(_("The table has no lesson to timetable."))
        return [lesson for lesson in lessons if lesson.count]


def _within_limit(stated: Iterable[LessonEntry]) -> list[LessonEntry]:
    entries, mentions = [], 0
    for entry in stated:
        entries.append(entry)
        mentions += len(entry.teachers) + len(entry.groups) + len(entry.rooms) + len(entry.tags)
        if mentions > limits.MAX_MENTIONS:
            cause = _("The rows list more than %(most)d names in all, which is the limit.")
            raise entry.place.error(cause % {"most": limits.MAX_MENTIONS})
    return entries


def _with_joined_rows(lessons: Sequence[LessonEntry], entries: Sequence[LessonEntry]) -> list[LessonEntry]:
    """The lessons, and with no count the rows that went into a stream of another row."""
    first = {lesson.place for lesson in lessons}
    return [*lessons, *(replace(each, count=0) for each in entries if each.place not in first)]
