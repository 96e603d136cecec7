"""The real dates on which each day of the cycle falls."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date, timedelta
from itertools import groupby

from scheduling.core.grid import Grid
from scheduling.formats.weekdays import WEEK, Weekdays


class TermDates:
    """Weeks are counted from the one that holds the first day, straight through New Year and holidays."""

    def __init__(
        self,
        grid: Grid,
        weekdays: Weekdays,
        starts_on: date,
        ends_on: date,
        first_week: int = 1,
        holidays: Iterable[date] = (),
    ) -> None:
        self.starts_on, self.ends_on, self.holidays = starts_on, ends_on, frozenset(holidays)
        self._first_weekday = weekdays.first
        self._day_at = {offset: day for day, offset in enumerate(weekdays.offsets)}
        self._week_length = weekdays.weeks * WEEK
        self.cycle = timedelta(grid.weeks * self._week_length)
        self._origin = self.start_of_week(starts_on) - timedelta((first_week - 1) * self._week_length)
        held = defaultdict(list)
        for number in range((ends_on - starts_on).days + 1):
            on = starts_on + timedelta(number)
            if (day := self.day_of(on)) is not None and on not in self.holidays:
                held[self.week_of(on), day].append(on)
        self._held = {cycle_day: tuple(dates) for cycle_day, dates in held.items()}

    def __contains__(self, on: date) -> bool:
        return self.starts_on <= on <= self.ends_on

    def start_of_week(self, on: date) -> date:
        return on - timedelta((on.weekday() - self._first_weekday) % WEEK)

    def week_of(self, on: date) -> int:
        """The week of the cycle, from 0."""
        return ((on - self._origin) % self.cycle).days // self._week_length

    def day_of(self, on: date) -> int | None:
        """The day of the grid, from 0, or None for a weekday that the grid lacks."""
        return self._day_at.get((on - self._origin).days % self._week_length)

    def spans_of(self, week: int) -> list[tuple[date, date]]:
        """Each time that a week of the cycle comes round, its first and its last day of lessons."""
        held = sorted(on for day in self._day_at.values() for on in self.held_on(week, day))
        rounds = (list(days) for _, days in groupby(held, lambda on: (on - self._origin) // self.cycle))
        return [(days[0], days[-1]) for days in rounds]

    def held_on(self, week: int, day: int) -> tuple[date, ...]:
        """The dates of a day of the cycle, within the term and without holidays."""
        return self._held.get((week, day), ())
