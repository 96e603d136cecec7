"""What reading a table comes to: the load or the refusal, and all that a preview shows."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from scheduling.core.errors import InputError
from scheduling.core.present import Slots
from scheduling.core.problem import Problem
from scheduling.core.text import gettext as _
from scheduling.formats.load_table.list_rows import LESSONS, Lists
from scheduling.formats.load_table.mapping import SheetMapping
from scheduling.formats.load_table.report import BadCell, Doubt, NamePair, Note, Notes, Place
from scheduling.formats.load_table.sheet import TextSheet

MOST_ROUNDINGS_TOLD = 3
MOST_CELLS_TOLD_SINGLY = 20


class RowLesson(NamedTuple):
    """What a row was read as, for showing beside it."""

    teachers: tuple[str, ...]
    groups: tuple[tuple[str, str], ...]
    subject: str
    kind: str
    meetings: int
    """0 if the row only adds its groups to a stream."""
    term_weeks: tuple[int, ...]
    stands: str
    """Its day and period in a present timetable."""


class ColumnReport(NamedTuple):
    position: int
    """Counted from 0. It is the column's key in `SheetMapping`."""
    heading: str
    meaning: str
    """A key of `meaning_labels`, or "" if the column is not read."""
    examples: tuple[str, ...]
    filled_down: bool = False


@dataclass(frozen=True)
class SheetReport:
    name: str
    read: bool
    header_line: int
    """0 if none was found."""
    columns: tuple[ColumnReport, ...]
    cells: TextSheet
    header_rows: range
    follows: str | None
    """The sheet of the same shape whose mapping it has taken."""
    mapping: SheetMapping
    """The one that it was read with, whether its steps were chosen or proposed."""
    semesters: tuple[str, ...] = ()
    """One value of the semester column for each half of the year that it holds."""
    holds: str = LESSONS

    @property
    def fields(self) -> set[str]:
        """What its columns mean, and what its steps make."""
        made = (key for step in self.mapping.steps or () if step.is_ready for key in step.makes)
        return {*(column.meaning for column in self.columns), *made}


@dataclass(frozen=True)
class TableFindings:
    """What is known of a table, whether or not it could be read to its end."""

    sheets: tuple[SheetReport, ...]
    hours_per_period: float
    doubts: tuple[Doubt, ...]
    answer_form: str
    bad_cells: tuple[BadCell, ...]
    skipped: tuple[Note, ...]
    row_lessons: Sequence[tuple[Place, RowLesson]]
    listed: Sequence[tuple[Place, tuple[str, ...]]]
    """What each row of a list was read as: its name, and its details in words."""


@dataclass(frozen=True)
class LoadTable(TableFindings):
    problem: Problem
    """It has no rules."""
    load: Problem
    """The same, without what the lists add."""
    lists: Lists
    encoding: str
    """Empty for a workbook."""
    places: dict[str, Place]
    """The first row of each element, by its id."""
    own_ids: bool
    """Whether the ids come from an `id` column. Row numbers change when rows are inserted."""
    warnings: tuple[Note, ...]
    rounded: tuple[Note, ...]
    """Apart from the warnings, because a table of hours may have one for most of its rows."""
    merged: tuple[NamePair, ...]
    remembered: tuple[NamePair, ...]
    """The term's former names that the table uses."""
    renamed: tuple[NamePair, ...]
    """The known names that give way to another, by the `merges` that were chosen."""
    doubtful: tuple[NamePair, ...]
    export: str
    """The mark that Setka put on the table when it exported it, if it did."""
    slots: Slots
    """Its present timetable, if it has one."""
    bells: Sequence[list[str]]
    """The bell times, if that timetable changes them."""
    grid_notes: Sequence[str]
    """What it does to the grid and the bells."""

    @property
    def rows_left_out(self) -> int:
        return len(_rows_of(self.skipped))

    @property
    def rows_rounded(self) -> int:
        return len(_rows_of(self.rounded))

    @property
    def fields(self) -> set[str]:
        """What the columns of lessons that were read mean."""
        return {key for each in self.sheets if each.read and each.holds == LESSONS for key in each.fields}

    @property
    def has_only_lists(self) -> bool:
        return not (self.load.elements or self.load.inactive_elements)

    @property
    def messages(self) -> tuple[str, ...]:
        """All of the above that needs saying, as sentences."""
        merged = _("“%(spelling)s” is read as “%(name)s”.")
        doubtful = _("“%(spelling)s” and “%(name)s” may be one name. They are kept apart.")
        rounded = self.rounded
        if len(rounded) > MOST_ROUNDINGS_TOLD:
            text = _("The number of meetings is not whole, and is rounded up.")
            rounded = (Note(text, _rows_of(rounded)),)
        return (
            *(f"{each.note} {each.how_to_answer(self.answer_form)}".strip() for each in self.doubts),
            *_in_words(self.bad_cells),
            *self.grid_notes,
            *map(str, self.warnings + self.skipped),
            *(merged % pair._asdict() for pair in self.merged),
            *(doubtful % pair._asdict() for pair in self.doubtful),
            *map(str, rounded),
        )


def _in_words(cells: Sequence[BadCell]) -> list[str]:
    """Of many, those of one column with one fault share a sentence."""
    if len(cells) <= MOST_CELLS_TOLD_SINGLY:
        return list(map(str, cells))
    notes = Notes()
    for cell in cells:
        notes.add(cell.cause_with_column, cell.place)
    return list(map(str, notes.all()))


def _rows_of(notes: Iterable[Note]) -> tuple[Place, ...]:
    return tuple(sorted({place for note in notes for place in note.places}))


class TableError(InputError):
    """A table that opens but cannot be read. Its sheets are known, so that choices can be offered."""

    def __init__(self, error: InputError, findings: TableFindings) -> None:
        super().__init__(error.cause, line=error.line)
        self.findings, self.sheets = findings, findings.sheets

    def sentences(self) -> list[str]:
        """One for each bad cell. A doubt that stands in the way comes with the ways to answer it."""
        findings, said = self.findings, []
        for cell in (each for each in findings.bad_cells if each.refuses):
            error = cell.place.error(cell.cause_with_column)
            error.file = self.file
            said.append(str(error))
        ways = (each.how_to_answer(findings.answer_form) for each in findings.doubts if each.refuses)
        return said or [" ".join(filter(None, [str(self), *ways]))]
