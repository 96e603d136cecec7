"""A sheet that is a list, in the place of a table of lessons."""

from bisect import bisect_left
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import islice

from scheduling.core.text import gettext as _
from scheduling.core.text import listed
from scheduling.formats.load_table import vocabulary
from scheduling.formats.load_table.common_sense.answers import column_name, with_columns
from scheduling.formats.load_table.fields import AMOUNTS, Field, Meaning
from scheduling.formats.load_table.fill_down import all_gaps, fill_down
from scheduling.formats.load_table.findings import SheetReport
from scheduling.formats.load_table.header import Header, header_at
from scheduling.formats.load_table.list_rows import LESSONS, NAMED_BY, ListOf, holding_labels, list_meanings
from scheduling.formats.load_table.list_sheets.recognising import ListHeader, find_list
from scheduling.formats.load_table.looks import SheetSample
from scheduling.formats.load_table.mapping.sources import column_letter
from scheduling.formats.load_table.mapping.stepping import StepBudget
from scheduling.formats.load_table.report import Doubt, DoubtAnswer, Note, Notes, Place
from scheduling.formats.load_table.rows import RowPicker, TableRow
from scheduling.formats.load_table.sheet import too_large
from scheduling.formats.load_table.tables import SheetTable

LIMITS = (Field.LIMIT, *AMOUNTS[1:])


class ListTable(SheetTable):
    def __init__(self, table: SheetTable, of: ListOf, found: ListHeader | None, row: int | None) -> None:
        vars(self).update(vars(table))
        self.of, self.meanings, mapping = of, list_meanings(of), self.mapping
        row = found.row if found else row
        self.header = Header(0, 0) if row is None else self._header_in(row)
        self.sample = SheetSample(self.sheet, self.header)
        self.guessed, self.proposed, self.unheaded = {}, (), []
        self.steps = mapping.steps or ()
        self._ready = [step for step in self.steps if step.is_ready]
        made = {Field(key) for step in self._ready for key in step.makes if key in self.meanings}
        taken = {*mapping.columns.values()} - {Field.GIVEN_NAME}
        used_up = {index for step in self._ready for index in step.uses_up(self.width)}
        headed = found.columns.items() if found else ()
        columns = {at: str(each) for at, each in headed if each not in taken and at not in used_up}
        self.columns = {
            index: Meaning(Field(key))
            for index, key in sorted((columns | dict(mapping.columns)).items())
            if key in self.meanings
        }
        self.vague_limits = [at for at in (found.limits if found else ()) if at not in mapping.columns]
        self.fields = made | {meaning.field for meaning in self.columns.values()}
        self.missing = [] if NAMED_BY[of] in self.fields else [self.meanings[NAMED_BY[of]]]
        self.is_read = not self.sheet.hidden if mapping.read is None else mapping.read

    def rows(
        self, warnings: Notes, skipped: Notes, budget: StepBudget, unwanted: Collection[Place]
    ) -> list[TableRow]:
        self._require_columns()
        headings = enumerate(self.header.headings)
        used = {*self.columns, *self.vague_limits, *(at for step in self._ready for at in step.reads)}
        if unread := [f"“{text[:60]}”" for at, text in headings if text and at not in used]:
            text = _("%(list)s: these columns are not read: %(columns)s.")
            warnings.add(text % {"list": holding_labels()[self.of], "columns": listed(unread)}, self.place)
        picker = _ListPicker(self.sheet, self.header, self.columns, self._stepper(budget), skipped)
        picked, rows = list(islice(picker.pick(), budget.rows_left + 1)), []
        budget.rows_left -= len(picked)
        if budget.rows_left < 0:
            raise too_large()
        self.filled = {key for at, key in picker.keys.items() if self.mapping.fill_down.get(at)}
        fill_down(picked, {key: all_gaps(picked, key) for key in self.filled}, warnings)
        for row in picked:
            row.cells = {**row.given, **row.cells}
            if row.place in unwanted:
                row.left_out = _("The row is skipped at your request.")
            if row.left_out:
                skipped.add(row.left_out, row.place)
            else:
                rows.append(row)
        return rows

    def doubts(self) -> Iterator[Doubt]:
        for index in self.vague_limits if self.fields.isdisjoint(LIMITS) else ():
            text = _("Column “%(column)s” looks like a limit, but is not read. What does it count?")
            note = Note(text % {"column": column_name(self, index)})
            yield Doubt(f"limit-{column_letter(index)}", note, self.limit_answers(index))

    def limit_answers(self, index: int) -> tuple[DoubtAnswer, ...]:
        labels = {each.value: self.meanings[each] for each in LIMITS} | {"": _("Not read")}
        return tuple(
            DoubtAnswer(key or "none", label, with_columns(self, {index: key}))
            for key, label in labels.items()
        )

    def report(self) -> SheetReport:
        """A saved mapping finds its sheet by the headings as any table has them."""
        report = super().report()
        plain = header_at(self.sheet.rows, self.header.start).headings if self.header.end else ()
        return replace(report, holds=self.of, mapping=replace(report.mapping, headings=plain))

    def _header_in(self, row: int) -> Header:
        headings = tuple(" ".join(text.split()) for text in self.sheet.rows[row])
        return Header(row, row + 1, headings, (None,) * len(headings))

    def _require_columns(self) -> None:
        if self.missing:
            cause = _("The list has no column of names. Say which column is “%(meaning)s”.")
            raise self.place.error(cause % {"meaning": self.missing[0]})
        first: dict[Field, int] = {}
        for index, (field, _kind) in self.columns.items():
            other = first.setdefault(Field.LIMIT if field in LIMITS else field, index)
            if other != index and field not in (Field.GIVEN_NAME, Field.SUBJECT, Field.PARTS):
                cause = _(
                    "Columns “%(one)s” and “%(other)s” both read as “%(meaning)s”. Keep only one of them."
                )
                one, another = (column_name(self, each) for each in (other, index))
                raise self.place.error(
                    cause % {"one": one, "other": another, "meaning": self.meanings[field]}
                )


class _ListPicker(RowPicker):
    """Any row is a list's but a total, a repeated header, and the numbers of the columns."""

    def _outlined_columns(self) -> set[str]:
        return set()

    def _is_lesson(self, index: int, row: TableRow, previous: TableRow | None) -> bool:
        texts = [text for text in self.sheet.rows[index] if text]
        is_numbering = index == self.header.end and texts == [str(at + 1) for at in range(max(3, len(texts)))]
        if is_numbering or self.is_header(index):
            return False
        if texts[0][0] != '"' and vocabulary.TOTAL.fullmatch(vocabulary.words(texts[0][:200])):
            self.skipped.add(_("A total is not a row of the list."), row.place)
            return False
        return True


def with_lists(tables: Sequence[SheetTable]) -> list[SheetTable]:
    """Each sheet that is a list takes the place of its table."""
    return [_as_list(table) or table for table in tables]


def _as_list(table: SheetTable) -> ListTable | None:
    mapping, sheet = table.mapping, table.sheet
    of = ListOf(mapping.holds) if mapping.holds and mapping.holds != LESSONS else None
    names = {Field.TEACHER, Field.GROUPS, Field.SUBJECT}
    headed = {each.field for index, each in table.columns.items() if index not in table.guessed}
    is_load = len(headed & names) > 1 and not table.missing and Field.SUBJECT in table.fields
    is_made = any(len(names.intersection(step.makes)) > 1 for step in table.steps)
    if not of and (mapping.holds or is_load or is_made or table.sample.is_export):
        return None
    line, row = mapping.header_line, None
    if line and (index := bisect_left(sheet.lines, line)) < len(sheet.rows):
        row = index
    found = None if line is not None and row is None else find_list(sheet, of, row)
    if of:
        unknown = table.header.start if line is None and table.header.end else row
        return ListTable(table, of, found, unknown)
    if not found:
        return None
    said = {*mapping.columns.values(), *(key for step in mapping.steps or () for key in step.makes)} - {""}
    return ListTable(table, found.of, found, row) if said <= list_meanings(found.of).keys() else None
