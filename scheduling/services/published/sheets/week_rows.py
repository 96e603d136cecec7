"""Which weeks a sheet shows, and in how many rows for each period."""

from dataclasses import replace
from typing import NamedTuple, Self

from scheduling.models import Timetable
from scheduling.services.bridge.calendars import span_of


class WeekRows(NamedTuple):
    on: tuple[int, ...]
    """For each week of the cycle, the term weeks that fall on it. There is always at least one."""
    term_week: int | None = None
    """The only one whose lessons are shown."""
    is_folded: bool = False
    """Whether all weeks share one row, so that only its label says when a lesson is held."""

    @classmethod
    def of(cls, timetable: Timetable, term_week: int | None = None) -> Self:
        span, cycle = span_of(timetable), timetable.weeks
        return cls(replace(span, weeks=max(span.weeks, cycle)).on_each_cycle_week(cycle), term_week)

    @property
    def rows(self) -> list[int]:
        """The week of the cycle that each row of a period is painted from."""
        return [0] if self.is_folded else [week for week in range(len(self.on)) if self.shown_on(week)]

    def shown_on(self, week: int) -> int:
        return self.on[week] & 1 << self.term_week if self.term_week else self.on[week]

    def reach(self, first: int, rows: int) -> range:
        """The weeks of the cycle that a box stands for, if it begins in the row of `first`."""
        if self.is_folded or self.term_week or first + rows > len(self.on):
            return range(len(self.on))
        return range(first, first + rows)

    def implied_by(self, weeks: range) -> int:
        return sum(self.on[week] for week in weeks)
