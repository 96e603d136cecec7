"""Settle how often each row's lesson is held in the term's cycle, and tell what was assumed or rounded."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial
from math import ceil

from scheduling.core import limits
from scheduling.core.grid import Grid
from scheduling.core.regridding import in_other_cycle
from scheduling.core.text import gettext as _
from scheduling.formats.load_table import cells
from scheduling.formats.load_table.amounts import Amount, Count, count_meetings
from scheduling.formats.load_table.choices import Choices, TermFacts
from scheduling.formats.load_table.entry import LessonEntry
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.report import Notes
from scheduling.formats.load_table.rows import TableRow


class MeetingCounter:
    """A row is read in the cycle that the table states, and is then carried over to the term's."""

    def __init__(
        self,
        rows: Sequence[TableRow],
        grid: Grid,
        choices: Choices,
        facts: TermFacts,
        warnings: Notes,
        rounded: Notes,
    ) -> None:
        self.grid, self.warnings, self.rounded = grid, warnings, rounded
        self.has_chosen_weeks = bool(choices.term_weeks)
        self.weeks_by_dates = None if choices.term_weeks else facts.weeks
        choices = replace(choices, term_weeks=choices.term_weeks or facts.weeks)
        stated = {row.cells[Field.CYCLE] for row in rows if Field.CYCLE in row.cells}
        # A row that was added to an export has the cycle of the others.
        self._usual_cycle = stated.pop() if len(stated) == 1 else str(grid.weeks)
        self._cycle = cache(partial(cells.parse_whole, least=1, most=limits.MAX_WEEKS))
        self._count = cache(
            lambda cycle, *stated: count_meetings(*stated, grid=replace(grid, weeks=cycle), choices=choices)
        )

    def cycle_of(self, row: TableRow) -> int:
        return self._cycle(row.cells.get(Field.CYCLE, self._usual_cycle))

    def count(self, entry: LessonEntry, row: TableRow, amount: Amount) -> Count:
        """In the row's own cycle."""
        term_weeks = row.cells.get(Field.TERM_WEEKS, "")
        return self._count(self.cycle_of(row), amount, term_weeks, entry.length, entry.weeks)

    def settle(self, entry: LessonEntry, row: TableRow, amount: Amount | None) -> None:
        """Give the entry its count and its weeks in the term's cycle."""
        count = self.count(entry, row, amount) if amount else Count(0, 0)
        by_dates = amount and amount.field is Field.HOURS and Field.TERM_WEEKS not in row.cells
        if by_dates and count.whole:
            self._tell_of_dates(row)
        if (cycle := self.cycle_of(row)) != self.grid.weeks:
            count = self._carried(entry, count, cycle)
        entry.count = count.whole
        if count.rounded:
            text = _("Lesson %(id)s, %(subject)s, comes to %(exact)s in the cycle, rounded up to %(n)d.")
            exact = f"{count.exact:.2f}".rstrip("0").rstrip(".")
            self.rounded.add(
                text % {"id": entry.id, "subject": entry.subject, "exact": exact, "n": count.whole}, row.place
            )

    def _tell_of_dates(self, row: TableRow) -> None:
        if self.weeks_by_dates:
            text = _("The hours have no number of weeks, so that of the term’s dates is used: %(n)d.")
            self.warnings.add(text % {"n": self.weeks_by_dates}, row.place)

    def _carried(self, entry: LessonEntry, count: Count, cycle: int) -> Count:
        text = _(
            "Weeks in the cycle: %(old)d in the table, %(new)d here. "
            "Counts and weeks are converted, so that lessons are held as often as before."
        )
        self.warnings.add(text % {"old": cycle, "new": self.grid.weeks})
        exact, weeks = in_other_cycle(count.whole, entry.weeks, cycle, self.grid.weeks)
        if entry.weeks and len(weeks) * cycle != len(entry.weeks) * self.grid.weeks:
            text = _("This cycle cannot repeat the lesson’s weeks. Check how often it is held, and when.")
            self.warnings.add(text, entry.place)
        entry.weeks = weeks
        return Count(ceil(exact), count.exact * self.grid.weeks / cycle)
