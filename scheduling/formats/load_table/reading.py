"""Read a load table: file -> sheets -> rows -> entries -> lessons -> problem."""

from collections.abc import Sequence

from scheduling.core.errors import InputError
from scheduling.core.grid import Grid
from scheduling.core.limits import MAX_ELEMENTS
from scheduling.core.problem import Problem
from scheduling.core.text import gettext as _
from scheduling.core.text import listed
from scheduling.formats.decoding import detect
from scheduling.formats.load_table import limits
from scheduling.formats.load_table.assembly import (
    assemble,
    places_by_id,
    warn_of_lone_subgroups,
    warn_of_repeats,
)
from scheduling.formats.load_table.choices import Choices, TermFacts
from scheduling.formats.load_table.counting import MeetingCounter
from scheduling.formats.load_table.delimited import read_delimited
from scheduling.formats.load_table.doubts import doubtful_pairs
from scheduling.formats.load_table.entries import EntryReader
from scheduling.formats.load_table.entry import LessonEntry
from scheduling.formats.load_table.fields import AMOUNTS, Field
from scheduling.formats.load_table.groups import (
    declare_groups,
    implied_groups,
    link_subgroups,
    quoted_groups,
    split_bare_suffixes,
)
from scheduling.formats.load_table.ids import row_ids
from scheduling.formats.load_table.mapping import SheetMapping
from scheduling.formats.load_table.mapping.stepping import StepBudget
from scheduling.formats.load_table.names import unify_names
from scheduling.formats.load_table.report import Category, Doubt, LoadTable, Notes, TableError
from scheduling.formats.load_table.rows import TableRow
from scheduling.formats.load_table.sheet import TextSheet
from scheduling.formats.load_table.streams import join_streams
from scheduling.formats.load_table.tables import SheetTable, choose_tables
from scheduling.formats.load_table.vocabulary import half_year
from scheduling.formats.load_table.web_page import is_markup, read_web_page
from scheduling.formats.load_table.workbook import is_workbook, read_workbook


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
    reading = _Reading(grid, choices or Choices(), known, facts or TermFacts())
    sheets = reading.open(data)
    tables = [SheetTable(sheet, reading.choices.sheets.get(sheet.name, SheetMapping())) for sheet in sheets]
    try:
        return reading.read(tables)
    except InputError as error:
        reports = tuple(table.report() for table in tables)
        raise TableError(error, reports, tuple(reading.doubts)) from None


class _Reading:
    def __init__(self, grid: Grid, choices: Choices, known: Problem | None, facts: TermFacts) -> None:
        self.grid, self.choices, self.known, self.facts = grid, choices, known, facts
        self.warnings, self.skipped, self.rounded = Notes(), Notes(), Notes()
        self.encoding = ""
        self.doubts: list[Doubt] = []

    def ask(self, *doubts: Doubt) -> None:
        """One that refuses the table ends the reading."""
        self.doubts += [each for each in doubts if each.key not in self.choices.settled]
        if refusal := next((each for each in self.doubts if each.refuses), None):
            raise InputError(str(refusal.note))

    def open(self, data: bytes) -> list[TextSheet]:
        if len(data) > limits.MAX_FILE_BYTES:
            cause = _("The file is larger than %(n)d MB, which is the limit.")
            raise InputError(cause % {"n": limits.MAX_FILE_BYTES // 2**20})
        if is_workbook(data):
            return read_workbook(data)
        text, self.encoding, certain = detect(data, self.choices.encoding)
        if not certain:
            note = _("The file does not show its encoding, and is read as %(encoding)s. Check the names.")
            self.warnings.add(note % {"encoding": self.encoding.upper()})
        return [read_web_page(text) if is_markup(text) else read_delimited(text)]

    def read(self, tables: Sequence[SheetTable]) -> LoadTable:
        chosen = choose_tables(tables, self.warnings)
        budget = StepBudget()
        rows = [row for table in chosen for row in table.rows(self.warnings, self.skipped, budget)]
        own_ids = any(Field.ID in row.cells for row in rows)
        entries = self._entries([row for row in rows if not row.declares_group], chosen)
        former_groups = self.facts.former_names.get(Category.GROUP, ())
        split_bare_suffixes(entries, [*(self.known.group if self.known else ()), *former_groups])
        literal = quoted_groups(entries)
        names = unify_names(entries, self.known, self.choices.merges, self.facts)
        lessons = self._timetabled(join_streams(entries, self.warnings, own_ids=own_ids))
        if not own_ids:
            warn_of_repeats(lessons, self.warnings)
        attended = {group for lesson in lessons for group in lesson.groups}
        groups = implied_groups(
            (each.groups, each.size) for each in entries if attended.issuperset(each.groups)
        )
        declare_groups(groups, (row for row in rows if row.declares_group), names[Category.GROUP])
        warn_of_lone_subgroups(lessons, groups, self.warnings)
        groups = link_subgroups(groups, lessons, literal)
        doubtful = (pair for each in names.values() for pair in doubtful_pairs(each))
        apart = {pair.unordered for pair in self.choices.apart + self.facts.apart}
        exports = {row.cells[Field.EXPORT] for row in rows if Field.EXPORT in row.cells}
        return LoadTable(
            places=places_by_id(lessons),
            problem=assemble(lessons, groups, self.grid),
            sheets=tuple(table.report() for table in tables),
            encoding=self.encoding,
            own_ids=own_ids,
            warnings=self.warnings.all(),
            skipped=self.skipped.all(),
            rounded=self.rounded.all(),
            merged=tuple(pair for each in names.values() for pair in each.merged()),
            remembered=tuple(pair for each in names.values() for pair in each.remembered),
            renamed=tuple(pair for each in names.values() for pair in each.renamed()),
            doubtful=tuple(pair for pair in doubtful if pair.unordered not in apart),
            export=exports.pop() if len(exports) == 1 else "",
            doubts=tuple(self.doubts),
            hours_per_period=self.choices.period_hours,
        )

    def _entries(self, rows: Sequence[TableRow], tables: Sequence[SheetTable]) -> list[LessonEntry]:
        if len(rows) > MAX_ELEMENTS:
            cause = _("The table has %(n)d rows of lessons; the limit is %(most)d.")
            raise InputError(cause % {"n": len(rows), "most": MAX_ELEMENTS})
        other_semesters = self._other_semesters(rows, tables)
        counted = {
            table.sheet.name
            for table in tables
            if [str(each) for each in table.columns.values() if each.field in AMOUNTS] == [Field.COUNT]
        }
        counter = MeetingCounter(rows, self.grid, self.choices, self.facts, self.warnings, self.rounded)
        reader = EntryReader(
            rows, counter, self.warnings, self.skipped, self.known.teacher if self.known else ()
        )
        entries, mentions = [], 0
        for row, key in zip(rows, row_ids(rows), strict=True):
            if row.cells.get(Field.SEMESTER) in other_semesters:
                self.skipped.add(_("The row is for another semester."), row.place)
                continue
            for entry in reader.read(row, key, needs_count=row.place.sheet in counted):
                entries.append(entry)
                mentions += len(entry.teachers) + len(entry.groups) + len(entry.rooms) + len(entry.tags)
            if mentions > limits.MAX_MENTIONS:
                cause = _("The rows list more than %(most)d names in all, which is the limit.")
                raise row.place.error(cause % {"most": limits.MAX_MENTIONS})
        return entries

    def _other_semesters(self, rows: Sequence[TableRow], tables: Sequence[SheetTable]) -> set[str]:
        found = {half: value for table in tables for half, value in table.semesters.items()}
        if self.choices.semester:
            values = {row.cells[Field.SEMESTER] for row in rows if Field.SEMESTER in row.cells}
            return {value for value in values if half_year(value) != half_year(self.choices.semester)}
        if len(found) > 1:
            cause = _("The table has rows for different semesters (%(semesters)s). Keep or choose one.")
            raise InputError(cause % {"semesters": listed(sorted(found.values()))})
        return set()

    def _timetabled(self, lessons: Sequence[LessonEntry]) -> list[LessonEntry]:
        for lesson in lessons:
            if not lesson.count:
                text = _("“%(subject)s” has no hours or no weeks, and is not timetabled.")
                self.skipped.add(text % {"subject": lesson.subject}, lesson.place)
        if not any(lesson.count for lesson in lessons):
            raise InputError(_("The table has no lesson to timetable."))
        return [lesson for lesson in lessons if lesson.count]
