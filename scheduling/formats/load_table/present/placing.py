"""Find each row's day and period, on a grid that has grown to hold them all."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache

from scheduling.core.bells import bells_for, in_minutes, on_the_clock
from scheduling.core.errors import InputError
from scheduling.core.grid import Grid
from scheduling.core.limits import MAX_PERIODS
from scheduling.core.present import Slot
from scheduling.core.text import gettext as _
from scheduling.core.text import listed
from scheduling.formats.load_table.cells import is_nothing
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.present.days import DayReader
from scheduling.formats.load_table.present.periods import Bell, periods_for, periods_taken
from scheduling.formats.load_table.present.times import StatedTime, are_bare_hours, read_time
from scheduling.formats.load_table.report import Notes
from scheduling.formats.load_table.rows import TableRow

_FEWEST_EARLY = 3
"""Fewer rows in period 0 are slips."""


class RowPlacer:
    """A cell that cannot be read has no say in the grid. It is refused when its row is asked for."""

    def __init__(
        self, rows: Sequence[TableRow], grid: Grid, bells: Sequence[Sequence[str]], warnings: Notes
    ) -> None:
        self.grid, self.warnings = grid, warnings
        self.bells: list[list[str]] = []
        """The bell times, if they are not those that were given."""
        self.notes: list[str] = []
        """What becomes of the grid and the bells."""
        rows = [row for row in rows if _cell(row, Field.DAY)]
        days = DayReader({row.cells[Field.DAY] for row in rows}, grid)
        self._days, self._time = cache(days.read), cache(self._read_time)
        self._own_periods = {name: at for at, name in enumerate(grid.period_names) if not name.isdecimal()}
        self._bare_hours = are_bare_hours({_cell(row, Field.TIME) for row in rows})
        early = [row.place for row in rows if _cell(row, Field.PERIOD) == "0"]
        self._counted_from = 0 if len(early) >= _FEWEST_EARLY else 1
        if not self._counted_from:
            text = _("The table counts its periods from 0, so each is one later in the grid: 0 is period 1.")
            warnings.add(text, *early)
        self._bells: list[Bell] = []
        if rows:
            had = [Bell(*span) for span in in_minutes(bells or bells_for(grid.period_names))]
            self._grow(rows, days.names, had)

    def place(self, row: TableRow) -> tuple[tuple[Slot, ...], int | None]:
        """Where the row's lesson stands, if it says, and for how many periods, if it says that."""
        day, when = _cell(row, Field.DAY), _time_cells(row)
        if not day or not any(when):
            if day or any(when):
                self.warnings.add(_("The row lacks its day or its period, so it is not placed."), row.place)
            return (), None
        days = self._days(day)
        first, length = periods_taken(self._time(*when), self._bells)
        return tuple(Slot(each, first) for each in days), length

    def _read_time(self, period: str, time: str, end: str) -> StatedTime:
        if (own := self._own_periods.get(period or time)) is not None:
            return StatedTime(own)
        return read_time(period, time, end, bare_hours=self._bare_hours, counted_from=self._counted_from)

    def _grow(self, rows: Sequence[TableRow], day_names: tuple[str, ...], had: list[Bell]) -> None:
        times: Counter[StatedTime] = Counter()
        lengths: dict[StatedTime, int] = {}
        for row in rows:
            with suppress(InputError):
                times[time := self._time(*_time_cells(row))] += 1
                length = row.cells.get(Field.LENGTH, "")
                lengths[time] = max(lengths.get(time, 1), int(length[:2]) if length.isdecimal() else 1)
        numbered = (1 + (each.last or each.first or 0) for each in times)
        bells = periods_for(times, had, max([self.grid.periods, *numbered]))
        taken = ((each, *periods_taken(each, bells)) for each in times)
        needed = max((first + (length or lengths[each]) for each, first, length in taken), default=0)
        self._bells = periods_for(times, had, max(len(bells), min(needed, MAX_PERIODS)))
        added = (str(each + 1) for each in range(self.grid.periods, len(self._bells)))
        grown = replace(self.grid, day_names=day_names, period_names=(*self.grid.period_names, *added))
        self.bells = on_the_clock(self._bells) if self._bells != had else []
        self._tell_of(grown, had)
        self.grid = grown

    def _tell_of(self, grown: Grid, had: list[Bell]) -> None:
        if days := [name for name in grown.day_labels if name not in self.grid.day_labels]:
            text = _("The grid grows to hold the timetable. New days: %(days)s.")
            self.notes.append(text % {"days": listed(days)})
        if grown.periods > self.grid.periods:
            text = _("The grid grows to hold the timetable. Periods in a day: %(new)d, in place of %(old)d.")
            self.notes.append(text % {"new": grown.periods, "old": self.grid.periods})
        if self._bells[: len(had)] != had:
            text = _("The periods take their bell times from the table: %(bells)s.")
            self.notes.append(text % {"bells": ", ".join(map("–".join, self.bells))})


def _time_cells(row: TableRow) -> tuple[str, str, str]:
    return _cell(row, Field.PERIOD), _cell(row, Field.TIME), _cell(row, Field.END_TIME)


def _cell(row: TableRow, field: Field) -> str:
    text = row.cells.get(field, "")
    return "" if is_nothing(text) else text
