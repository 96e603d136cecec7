"""Settle how often each row's lesson is held in the term's cycle, and tell what was assumed or rounded."""

from collections.abc import Sequence
from functools import cache, partial
from math import ceil

from scheduling.core import limits
from scheduling.core.errors import InputError
from scheduling.core.grid import Grid
from scheduling.core.plans import once_in_each
from scheduling.core.regridding import in_other_cycle
from scheduling.core.text import gettext as _
from scheduling.formats.load_table import cells
from scheduling.formats.load_table.amounts import (
    ONCE_A_WEEK,
    OVER_THE_TERM,
    Amount,
    Count,
    count_meetings,
    fit_to_term,
)
from scheduling.formats.load_table.choices import Choices, TermFacts
from scheduling.formats.load_table.entry import LessonEntry
from scheduling.formats.load_table.fields import AMOUNTS, Field
from scheduling.formats.load_table.report import Notes
from scheduling.formats.load_table.rows import TableRow
from scheduling.formats.load_table.week_cells import RowWeeks, WeekReader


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
        self.weeks = WeekReader(rows, choices, facts, warnings)
        self.span = self.weeks.span
        self._chosen_weeks, self._weeks_by_dates = choices.term_weeks, facts.span.weeks
        self._hours_per_period = choices.hours_per_period or facts.hours_per_period
        if self._weeks_by_dates and self._hours_per_period != facts.hours_per_period:
            text = _(
                "The term counts %(hours)g hours to a period, and shows planned hours by that. "
                "Settings can change it."
            )
            if any(key.partition(":")[0] == Field.HOURS for row in rows for key in row.cells):
                warnings.add(text % {"hours": facts.hours_per_period})
        self._columns = {(row.place.sheet, key) for row in rows for key in row.cells}
        stated = {row.cells[Field.CYCLE] for row in rows if Field.CYCLE in row.cells}
        # A row that was added to an export has the cycle of the others.
        self._usual_cycle = stated.pop() if len(stated) == 1 else str(grid.weeks)
        self._cycle = cache(partial(cells.parse_whole, least=1, most=limits.MAX_WEEKS))
        self._count, self._amounts_on = cache(count_meetings), cache(self._amount_columns)
        self.fit = cache(partial(fit_to_term, span=self.span, grid=grid))

    def cycle_of(self, row: TableRow) -> int:
        return self._cycle(row.cells.get(Field.CYCLE, self._usual_cycle))

    def implied_amount(self, row: TableRow) -> Amount | None:
        """A row that says when it is held, and not how often, meets once in each of its weeks."""
        amounts, when = self._amounts_on(row.place.sheet), (Field.WEEK_LIST, Field.DAY)
        if not amounts:
            is_dated = any((row.place.sheet, key) in self._columns for key in when)
            return ONCE_A_WEEK if is_dated else None
        may_be_empty = Field.STREAM in row.cells or any(":" in key for key in amounts)
        return ONCE_A_WEEK if not may_be_empty and any(key in row.cells for key in when) else None

    def lacks_weeks(self, row: TableRow, amount: Amount) -> bool:
        """Where other rows give their weeks, the whole term is no safe guess for one that does not."""
        return (
            amount.field is Field.HOURS
            and row.cells.keys().isdisjoint((Field.TERM_WEEKS, Field.WEEK_LIST))
            and (row.place.sheet, Field.TERM_WEEKS) in self._columns
            and not self._chosen_weeks
            and cells.parse_number(amount.text) > 0
        )

    def per_cycle(self, entry: LessonEntry, row: TableRow, amount: Amount) -> float:
        """About how many meetings it comes to in the row's own cycle."""
        weeks, cycle = self.weeks.read(row, self.cycle_of(row)), self.cycle_of(row)
        exact = self._counted(entry, amount, weeks, cycle).exact
        if amount.field not in OVER_THE_TERM or not exact:
            return exact
        return exact * cycle / len(offered) if (offered := self._offered(weeks, amount)) else 0

    def settle(self, entry: LessonEntry, row: TableRow, amount: Amount | None) -> None:
        """Give the entry its count, its plan and its weeks in the term's cycle."""
        cycle = self.cycle_of(row)
        weeks = self.weeks.read(row, cycle)
        entry.amount, entry.weeks, entry.term_weeks = amount, weeks.of_cycle, weeks.of_term
        count = self._counted(entry, amount, weeks, cycle) if amount else Count(0, 0)
        is_plan = entry.follows_plan
        if amount and count.whole and amount.field is not Field.COUNT:
            self._offer_weeks(entry, row, weeks, amount)
        if cycle != self.grid.weeks:
            carried = self._carried(entry, count, cycle)
            count = count if is_plan else carried
        if is_plan and count.whole and entry.term_weeks:
            entry.planned = count.whole
            entry.count, _weeks = self.fit(count.whole, entry.term_weeks, entry.weeks)
        else:
            entry.count = 0 if is_plan else count.whole
        if count.rounded and entry.count:
            self._tell_of_rounding(entry, count)

    def _counted(self, entry: LessonEntry, amount: Amount, weeks: RowWeeks, cycle: int) -> Count:
        used = self.cycle_weeks_used(weeks.of_cycle, weeks.of_term, cycle)
        if amount is ONCE_A_WEEK:
            used *= max(1, len(entry.slots))
        most = self.grid.days * self.grid.periods
        most *= (len(self._offered(weeks, amount)) or 1) if amount.field in OVER_THE_TERM else cycle
        return self._count(amount, entry.length, used, self._hours_per_period, most)

    def cycle_weeks_used(self, of_cycle: Sequence[int], of_term: Sequence[int], cycle: int) -> int:
        usable = [week for week in of_term if not of_cycle or self.span.cycle_week(week, cycle) in of_cycle]
        if of_term and not usable:
            raise InputError(_("The lesson is left with no week in which to be held."))
        return once_in_each(usable, self.span, cycle) if of_term else len(of_cycle) or cycle

    def _offered(self, weeks: RowWeeks, amount: Amount) -> tuple[int, ...]:
        """The weeks over which a plan is spread."""
        if weeks.of_term:
            return weeks.of_term
        how_many = weeks.how_many
        if how_many is None:
            is_known = self._weeks_by_dates or self.weeks.any_listed or amount.field is Field.PLANNED
            how_many = self._chosen_weeks or (self.span.weeks if is_known else 0)
        return tuple(range(1, min(ceil(how_many), limits.MAX_TERM_WEEKS) + 1))

    def _offer_weeks(self, entry: LessonEntry, row: TableRow, weeks: RowWeeks, amount: Amount) -> None:
        if weeks.of_term or (amount.field not in OVER_THE_TERM and not weeks.how_many):
            return
        offered = self._offered(weeks, amount)
        if weeks.how_many is None and not offered:
            raise InputError(
                _(
                    "The row gives hours but no number of weeks. Give that in a column “weeks in term”, or, "
                    "if the hours are weekly, head them “hours per week”."
                )
            )
        if weeks.how_many is None and not self._chosen_weeks and amount.field is Field.HOURS:
            text = _("The term’s length is not given, so it is taken to end with week %(n)d.")
            if self._weeks_by_dates:
                text = _("The hours have no number of weeks, so that of the term’s dates is used: %(n)d.")
            self.warnings.add(text % {"n": len(offered)}, row.place)
        elif 0 < len(offered) < self.span.weeks:
            text = _("The lesson has fewer weeks than the term, and is held in the first of them: 1-%(n)d.")
            self.warnings.add(text % {"n": len(offered)}, row.place)
        elif len(offered) > self.span.weeks:
            text = _("The lesson has more weeks than the term’s %(n)d, so it may fall short of its plan.")
            self.warnings.add(text % {"n": self.span.weeks}, row.place)
        if amount.field in OVER_THE_TERM or len(offered) < self.span.weeks:
            entry.term_weeks = offered

    def _amount_columns(self, sheet: str) -> list[str]:
        return [key for each, key in self._columns if each == sheet and key.partition(":")[0] in AMOUNTS]

    def _tell_of_rounding(self, entry: LessonEntry, count: Count) -> None:
        text = _("Lesson %(id)s, %(subject)s, comes to %(exact)s in the cycle, rounded up to %(n)d.")
        if entry.follows_plan:
            text = _("Lesson %(id)s, %(subject)s, comes to %(exact)s in the term, rounded up to %(n)d.")
        exact = f"{count.exact:.2f}".rstrip("0").rstrip(".")
        self.rounded.add(
            text % {"id": entry.id, "subject": entry.subject, "exact": exact, "n": count.whole}, entry.place
        )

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
        scale = self.grid.weeks / cycle
        if entry.term_weeks:
            before = self.cycle_weeks_used(entry.weeks, entry.term_weeks, cycle)
            scale = self.cycle_weeks_used(weeks, entry.term_weeks, self.grid.weeks) / before
            exact = count.whole * scale
        entry.weeks = weeks
        return Count(ceil(exact), count.exact * scale)
