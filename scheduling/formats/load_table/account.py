"""Keep account of a reading: its notes, its doubts and its bad cells."""

from collections.abc import Iterable, Sequence
from functools import cache, partial

from scheduling.core.errors import InputError
from scheduling.core.grid import Grid
from scheduling.core.present import name_slots
from scheduling.core.problem import Problem
from scheduling.core.text import gettext as _
from scheduling.formats.load_table.bad_cells import BadCells
from scheduling.formats.load_table.choices import Choices, TermFacts
from scheduling.formats.load_table.entry import LessonEntry
from scheduling.formats.load_table.findings import LoadTable, RowLesson, TableError, TableFindings
from scheduling.formats.load_table.opening import OpenedTable
from scheduling.formats.load_table.report import BadCell, Doubt, Notes, Place, RowError
from scheduling.formats.load_table.tables import SheetTable


class ReadingAccount:
    """One attempt to read a table. It gathers what has to be told, whether or not that succeeds."""

    def __init__(
        self,
        file: OpenedTable,
        tables: Sequence[SheetTable],
        grid: Grid,
        choices: Choices,
        known: Problem | None,
        facts: TermFacts,
    ) -> None:
        self.file, self.tables = file, tables
        self.grid, self.choices, self.known, self.facts = grid, choices, known, facts
        self.warnings, self.skipped, self.rounded = Notes(), Notes(), Notes()
        self.bad_cells = BadCells({table.sheet.name: table.header.headings for table in tables})
        self.doubts: list[Doubt] = []
        self.shown: Sequence[LessonEntry] = ()
        self.listed: list[tuple[Place, tuple[str, ...]]] = []

    def outcome(self, unasked: Iterable[str]) -> LoadTable | TableError:
        """`unasked` has the keys of answers for which no doubt has come up."""
        if not self.file.is_certain:
            note = _("The file does not show its encoding, and is read as %(encoding)s. Check the names.")
            self.warnings.add(note % {"encoding": self.file.encoding.upper()})
        for key in unasked:
            self.warnings.add(
                _("The table raises no question “%(key)s”, so its answer is not used.") % {"key": key}
            )
        try:
            return self.read(self.tables)
        except InputError as error:
            known: list[BadCell | Doubt] = [*self.bad_cells.all(), *self.doubts]
            is_told = any(each.refuses for each in known)
            if isinstance(error, RowError) and self.shown and not is_told:
                self.bad_cells.add(error.place, None, error.fault)
            return TableError(error, self.findings())

    def findings(self) -> TableFindings:
        stands = cache(partial(name_slots, self.grid))
        return TableFindings(
            sheets=tuple(table.report() for table in self.tables),
            hours_per_period=self.choices.hours_per_period or self.facts.hours_per_period,
            doubts=tuple(self.doubts),
            answer_form=self.choices.answer_form,
            bad_cells=self.bad_cells.all(),
            skipped=self.skipped.all(),
            listed=self.listed,
            row_lessons=[
                (
                    each.place,
                    RowLesson(
                        each.teachers,
                        each.groups,
                        each.subject,
                        each.kind,
                        each.count,
                        each.term_weeks,
                        stands(each.slots),
                    ),
                )
                for each in self.shown
            ],
        )

    def ask(self, *doubts: Doubt) -> None:
        """One that refuses the table ends the reading."""
        answered = self.choices.settled + self.choices.accepted
        self.doubts += [each for each in doubts if each.key not in answered]
        if refusal := next((each for each in self.doubts if each.refuses), None):
            places, text = refusal.note.places, refusal.note.text
            raise places[0].error(text) if len(places) == 1 else InputError(str(refusal.note))

    def read(self, tables: Sequence[SheetTable]) -> LoadTable:
        raise NotImplementedError
