"""The real dates on which each day of the cycle falls."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import date, timedelta
from itertools import groupby
from typing import NamedTuple

from scheduling.core.grid import Grid
from scheduling.core.term_weeks import EVERY_WEEK, TermSpan
from scheduling.formats.weekdays import WEEK, Weekdays


class TeachingDay(NamedTuple):
    """Whose lessons a date has: a term week from 1, and a week and a day of the cycle from 0."""

    term_week: int
    week: int
    day: int


class TermWeek(NamedTuple):
    number: int
    first: date
    last: date


class TermDates:
    """Weeks are counted from the one that holds the first day, through holidays but not through weeks off."""

    def __init__(
        self,
        grid: Grid,
        weekdays: Weekdays,
        starts_on: date,
        ends_on: date,
        first_week: int = 1,
        holidays: Iterable[date] = (),
        weeks_off: Iterable[date] = (),
        make_up_days: Mapping[date, date] | None = None,
    ) -> None:
        """A week off is given by any of its dates. A make-up day leads to the date whose lessons it has."""
        self.starts_on, self.ends_on, self.holidays = starts_on, ends_on, frozenset(holidays)
        self._weekdays, self._cycle_weeks = weekdays, grid.weeks
        self._day_at = {offset: day for day, offset in enumerate(weekdays.offsets)}
        self._origin = self.start_of_week(starts_on)
        self._off = sorted({start for start in map(self.start_of_week, weeks_off) if start >= self._origin})
        self.cycle = timedelta(grid.weeks * weekdays.weeks * WEEK)
        every_date = [starts_on + timedelta(number) for number in range((ends_on - starts_on).days + 1)]
        by_week = groupby((on for on in every_date if not self.is_off(on)), self._term_week)
        self.weeks = [TermWeek(number, (days := list(each))[0], days[-1]) for number, each in by_week]
        self.span = TermSpan(len(self.weeks), first_week - 1)
        self.make_up_days = {
            on: follows for on, follows in (make_up_days or {}).items() if on in self and follows in self
        }
        self._taught: dict[date, TeachingDay] = {}
        self._held: dict[tuple[int, int], list[tuple[int, date]]] = defaultdict(list)
        self._missed: dict[tuple[int, int], list[tuple[int, date]]] = defaultdict(list)
        self._asked: dict[tuple[int, int, int], tuple[date, ...]] = {}
        for on in every_date:
            is_lost = on in self.holidays and on not in self.make_up_days
            if not is_lost and (day := self.usual_day(self.make_up_days.get(on, on))):
                self._taught[on] = day
                self._held[day.week, day.day].append((day.term_week, on))
        for on in sorted({*self.holidays, *self.make_up_days} - {*self.make_up_days.values()}):
            if on in self and (day := self.usual_day(on)):
                self._missed[day.week, day.day].append((day.term_week, on))

    def __contains__(self, on: date) -> bool:
        return self.starts_on <= on <= self.ends_on

    def start_of_week(self, on: date) -> date:
        return on - timedelta((on.weekday() - self._weekdays.first) % WEEK)

    def is_off(self, on: date) -> bool:
        return self.start_of_week(on) in self._off

    def term_week_of(self, on: date) -> int | None:
        """None in a week off, and in a week that has no day of the term."""
        number = self._term_week(on)
        return number if 1 <= number <= self.span.weeks and not self.is_off(on) else None

    def day_of(self, on: date) -> int | None:
        """The day of the grid, from 0, or None for a weekday that the grid lacks."""
        return self._day_at.get(self._days_gone(on) % (self._weekdays.weeks * WEEK))

    def usual_day(self, on: date) -> TeachingDay | None:
        """As if there were no holidays and no make-up days."""
        number, day = self.term_week_of(on), self.day_of(on)
        if number is None or day is None:
            return None
        return TeachingDay(number, self.span.cycle_week(number, self._cycle_weeks), day)

    def taught_on(self, on: date) -> TeachingDay | None:
        """None if the date has no lessons."""
        return self._taught.get(on)

    def held_on(self, week: int, day: int, term_weeks: int = EVERY_WEEK) -> tuple[date, ...]:
        """The dates that have the lessons of a day of the cycle, in some of the term's weeks."""
        if (key := (week, day, term_weeks)) not in self._asked:
            held = self._held.get((week, day), ())
            self._asked[key] = tuple(on for number, on in held if term_weeks >> number & 1)
        return self._asked[key]

    def missed_on(self, week: int, day: int, term_weeks: int = EVERY_WEEK) -> list[date]:
        """The holidays and make-up days that would have had these lessons, which no other date takes over."""
        return [on for number, on in self._missed.get((week, day), ()) if term_weeks >> number & 1]

    def spans_of(self, week: int) -> list[tuple[date, date]]:
        """Each time that a week of the cycle comes round, its first and its last day of lessons."""
        held = (on for on, day in self._taught.items() if day.week == week and on not in self.make_up_days)
        rounds = (list(days) for _, days in groupby(held, self._term_week))
        return [(days[0], days[-1]) for days in rounds]

    def _days_gone(self, on: date) -> int:
        return (on - self._origin).days - WEEK * bisect_left(self._off, self.start_of_week(on))

    def _term_week(self, on: date) -> int:
        return self._days_gone(on) // (self._weekdays.weeks * WEEK) + 1
