"""Decide which sheets hold a load and how their columns read, and gather their rows."""

import re
from bisect import bisect_left
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice

from scheduling.core.errors import InputError
from scheduling.core.limits import MAX_ELEMENTS
from scheduling.core.text import gettext as _
from scheduling.formats.load_table import limits, vocabulary
from scheduling.formats.load_table.columns import (
    Columns,
    assign_columns,
    clashing_columns,
    missing_columns,
    rivalry,
    values_of,
)
from scheduling.formats.load_table.fields import AMOUNTS, TIME_FIELDS, Field, Meaning, meaning_labels
from scheduling.formats.load_table.fill_down import all_gaps, fill_down, merged_gaps
from scheduling.formats.load_table.findings import ColumnReport, SheetReport
from scheduling.formats.load_table.fitting import MOST_SHAPES, fit
from scheduling.formats.load_table.header import Header, find_header, header_at
from scheduling.formats.load_table.looks import SheetSample
from scheduling.formats.load_table.mapping import JoinColumns, MappingStep, SheetMapping, TableMapping
from scheduling.formats.load_table.mapping.stepping import StepBudget, Stepper
from scheduling.formats.load_table.proposals import (
    guessed_columns,
    merged_parts,
    proposed_steps,
    with_guesses,
)
from scheduling.formats.load_table.report import Notes, Place
from scheduling.formats.load_table.rows import RowPicker, TableRow, caption
from scheduling.formats.load_table.sheet import TextSheet
from scheduling.formats.load_table.spelling import tidy

_NEEDED = (Field.TEACHER, Field.GROUPS, Field.SUBJECT)
_WHEN = (Field.DAY, Field.DATE, *TIME_FIELDS)
_CLEAN = (
    {"teacher", "groups", "subject", "kind", "count"},
    # The Russian export. An office's own table may have all of these but the first.
    {"идентификатор", "преподаватель", "группы", "дисциплина", "вид", "количество"},
)
_TERM_WEEKS = re.compile(
    r"\b(\d\d?) (?:(?:учебных|teaching) )?(?:недел[ьи]|weeks)\b|\b(?:недель|weeks) (\d\d)$"
)


class SheetTable:
    """A sheet, and how it is read."""

    def __init__(
        self,
        sheet: TextSheet,
        mapping: SheetMapping,
        follows: str | None = None,
        *,
        is_told_weeks: bool = False,
    ) -> None:
        self.sheet, self.mapping, self.follows = sheet, mapping, follows
        self.width = max(map(len, sheet.rows), default=0)
        self.header = self._find_header()
        self.sample = SheetSample(sheet, self.header, is_told_weeks=is_told_weeks)
        self.guessed = guessed_columns(self.sample)
        self.proposed = proposed_steps(self.sample, self._columns(())) if mapping.steps is None else ()
        self.steps = mapping.steps or self.proposed
        if gaps := merged_parts(self.sample, self.proposed):
            self.mapping = replace(mapping, fill_down=dict.fromkeys(gaps, True) | dict(mapping.fill_down))
        self._ready = [step for step in self.steps if step.is_ready]
        self.columns = self._columns(self._ready)
        made = [Meaning.parse(key) for step in self._ready for key in step.makes]
        captioned = {named[0] for row in sheet.rows[: self.header.end + 3] if (named := caption(row))}
        # Whoever sets the columns by hand has seen that one is missing.
        needed = [] if mapping.columns else [field for field in _NEEDED if field not in captioned]
        self.missing = missing_columns(self.columns | dict(enumerate(made, self.width)), needed)
        self.fields = {meaning.field for meaning in (*self.columns.values(), *made)}
        headed = {index: each for index, each in self.columns.items() if index not in self.guessed}
        if self.sighted:
            headed = {index: each for index, each in headed.items() if each.field not in _WHEN}
        # What it would lack if Setka guessed nothing.
        self.unheaded = [] if mapping.says_how else missing_columns(headed, needed)
        self.is_read = not (self.missing or sheet.hidden) if mapping.read is None else mapping.read
        self.filled: set[str] = set()
        self.semesters: dict[str, str] = {}

    @property
    def place(self) -> Place:
        return Place(self.sheet.name, self.sheet.lines[self.header.start] if self.header.end else 1)

    @property
    def lacks_only_amount(self) -> bool:
        return self.missing == [_("Count or hours")]

    @property
    def sighted(self) -> Columns:
        """The columns of days and times that only their values show."""
        headed = {
            index for index, match in enumerate(self.header.matches) if match and match.meaning.field in _WHEN
        }
        stated = headed | self.mapping.columns.keys()
        return {
            index: each for index, each in self.columns.items() if each.field in _WHEN and index not in stated
        }

    @property
    def joined(self) -> list[int]:
        """The columns that together name the groups."""
        joins = (step for step in self._ready if isinstance(step, JoinColumns) and step.into == Field.GROUPS)
        return [source for step in joins for source in step.sources if isinstance(source, int)]

    def do_without(self, field: Field) -> None:
        self.missing = [label for label in self.missing if label != meaning_labels()[field]]
        self.is_read = not self.missing or self.is_read

    def with_steps(self, *steps: MappingStep) -> TableMapping:
        """The change that adds steps to this sheet's, for the answer to a doubt."""
        return TableMapping(sheets={self.sheet.name: replace(self.mapping, steps=(*self.steps, *steps))})

    def lack(self) -> InputError:
        """Why the sheet is no load."""
        cause = _("These columns were not found: %(columns)s. Head them teacher, groups, subject and count.")
        return self.place.error(cause % {"columns": ", ".join(self.missing)})

    def rows(
        self, warnings: Notes, skipped: Notes, budget: StepBudget, unwanted: Collection[Place]
    ) -> list[TableRow]:
        if self.missing:
            raise self.lack()
        for meaning, indexes in clashing_columns(self.columns, self.header, self.mapping.columns).items():
            raise self.place.error(rivalry(self.header, meaning, indexes))
        picker = RowPicker(self.sheet, self.header, self.columns, self._stepper(budget), skipped)
        picked = list(islice(picker.pick(), budget.rows_left + 1))
        budget.rows_left -= len(picked)
        if budget.rows_left < 0:
            cause = _("The mapping makes more than %(most)d rows of lessons, which is the limit.")
            raise InputError(cause % {"most": MAX_ELEMENTS})
        rows = [row for row in picked if not row.declares_group]
        keys = picker.keys
        headings = set(map(vocabulary.words, self.header.headings))
        clean = any(headings >= each for each in _CLEAN)
        # Where the merges are known, an empty cell is empty.
        gaps = {} if picker.above else merged_gaps(rows, list(keys.values()), warnings, clean=clean)
        for index in self.mapping.fill_down.keys() & keys.keys():
            gaps[keys[index]] = all_gaps(rows, keys[index]) if self.mapping.fill_down[index] else []
        fill_down(rows, gaps, warnings)
        self.filled = {key for key, indexes in gaps.items() if indexes}
        for row in picked:
            _fill_with_given(row)
            if row.place in unwanted:
                row.left_out = _("The row is skipped at your request.")
            if row.left_out:
                skipped.add(row.left_out, row.place)
        rows = [row for row in rows if not row.left_out]
        weeks = self._term_weeks_in_titles()
        for row in rows if weeks else ():
            row.cells.setdefault(Field.TERM_WEEKS, weeks)
        semesters = dict.fromkeys(row.cells[Field.SEMESTER] for row in rows if Field.SEMESTER in row.cells)
        self.semesters = {vocabulary.half_year(value): value for value in reversed(semesters)}
        return [row for row in picked if not row.left_out]

    def report(self) -> SheetReport:
        headings = dict(enumerate(self.header.headings))
        columns = []
        for index in range(self.width):
            examples = tuple(
                dict.fromkeys(text[:80] for text in values_of(self.sheet, self.header, index, 20))
            )
            meaning = str(self.columns.get(index, ""))
            if examples or headings.get(index):
                heading = headings.get(index, "")[:200]
                columns.append(ColumnReport(index, heading, meaning, examples[:3], meaning in self.filled))
        line = self.place.line if self.header.end else 0
        mapping = replace(
            self.mapping,
            steps=self.steps,
            headings=tuple(tidy(each)[: limits.MAX_NAME_LENGTH] for each in self.header.headings),
        )
        return SheetReport(
            self.sheet.name,
            self.is_read,
            line,
            tuple(columns),
            self.sheet,
            range(self.header.start, self.header.end),
            self.follows,
            mapping,
            tuple(self.semesters.values()),
        )

    def _columns(self, steps: Sequence[MappingStep]) -> Columns:
        used_up = {index: "" for step in steps for index in step.uses_up(self.width)}
        chosen = used_up | dict(self.mapping.columns)
        columns = assign_columns(self.sample, chosen)
        made = (key for step in steps for key in step.makes if key not in step.reads)
        return with_guesses(columns, self.guessed, chosen, map(Meaning.parse, made))

    def _stepper(self, budget: StepBudget) -> Stepper:
        keys = {index: str(meaning) for index, meaning in self.columns.items()}
        filled = [index for index, fills in self.mapping.fill_down.items() if fills]
        return Stepper(self.sheet, self.header.start, self.header.headings, keys, self._ready, filled, budget)

    def _find_header(self) -> Header:
        line = self.mapping.header_line
        if line is None:
            return find_header(self.sheet.rows) or Header(0, 0)
        index = bisect_left(self.sheet.lines, line)
        return (
            header_at(self.sheet.rows, index) if line > 0 and index < len(self.sheet.rows) else Header(0, 0)
        )

    def _term_weeks_in_titles(self) -> str:
        titles = (vocabulary.words(" ".join(row)[:500]) for row in self.sheet.rows[: self.header.start])
        found = {match[1] or match[2] for title in titles for match in _TERM_WEEKS.finditer(title)}
        return found.pop() if len(found) == 1 and int(min(found)) > 4 else ""


def _fill_with_given(row: TableRow) -> None:
    """A row that says how often it is held, in whatever way, takes no fixed amount."""
    if row.given:
        has_amount = any(key.partition(":")[0] in AMOUNTS for key in row.cells)
        given = {key: text for key, text in row.given.items() if not (has_amount and key in AMOUNTS)}
        row.cells = given | row.cells


def tables_of(sheets: Sequence[TextSheet], mapping: TableMapping) -> list[SheetTable]:
    """A sheet that has no mapping of its own follows one of the same shape that has."""
    own = {sheet.name: mapping.sheets.get(sheet.name, SheetMapping()) for sheet in sheets}
    table_of = partial(SheetTable, is_told_weeks=bool(mapping.term_weeks))
    tables = {sheet.name: table_of(sheet, own[sheet.name]) for sheet in sheets if own[sheet.name].says_how}
    shapes = {
        name: replace(each.mapping, headings=each.header.headings)
        for name, each in islice(tables.items(), MOST_SHAPES)
    }
    for sheet in [sheet for sheet in sheets if sheet.name not in tables]:
        fits = ((name, fit(shape, sheet, same_shape=True)) for name, shape in shapes.items())
        leader, fitted = next(((name, each) for name, each in fits if each), (None, own[sheet.name]))
        tables[sheet.name] = table_of(sheet, replace(fitted, read=own[sheet.name].read, headings=()), leader)
    if any(table.is_read and not table.unheaded for table in tables.values()):
        for table in tables.values():  # Beside a plain load, a sheet that takes guessing is its summary.
            if table.unheaded and table.mapping.read is None:
                table.is_read, table.missing = False, table.unheaded
    return [tables[sheet.name] for sheet in sheets]


def choose_tables(tables: Sequence[SheetTable], warnings: Notes, *, beside_lists: bool) -> list[SheetTable]:
    """Beside lists there need be none, and one with nothing but its header is passed over."""
    filled = [
        table
        for table in tables
        if any(map(any, table.sheet.rows[table.header.end if beside_lists else 0 :]))
    ]
    if not filled and not beside_lists:
        raise InputError(_("The file is empty."))
    chosen = [table for table in filled if table.is_read]
    if not chosen and not beside_lists:
        nearest = min(filled, key=lambda table: len(table.missing))
        raise (
            nearest.lack()
            if nearest.missing
            else InputError(_("Every sheet with a load is hidden or left out."))
        )
    for table in filled:
        if not table.is_read and table.mapping.read is None:
            text = _("Sheet “%(sheet)s” is hidden, and is not read.")
            if table.missing:
                text = _("Sheet “%(sheet)s” is not read: it lacks the columns %(columns)s.")
            warnings.add(text % {"sheet": table.sheet.name, "columns": ", ".join(table.missing)})
    return chosen
