"""One day of a teacher or group."""

from collections.abc import Iterable
from typing import NamedTuple

from scheduling.core.base_problem import BaseProblem
from scheduling.core.timetable import Meeting

DayForm = tuple[int, int, tuple[Meeting, ...]]
"""Some term weeks, the periods that are busy in them, and the meetings that are held."""


class PersonDay(NamedTuple):
    """Two masks with a bit for each period of a day, the first period lowest."""

    busy: int
    closed: int

    @property
    def first(self) -> int:
        return (self.busy & -self.busy).bit_length() - 1

    @property
    def end(self) -> int:
        """The period after the last busy one."""
        return self.busy.bit_length()

    @property
    def span(self) -> int:
        return self.end - self.first if self.busy else 0

    @property
    def windows(self) -> int:
        return self.free_among(self.first, self.end) if self.busy else 0

    def free_among(self, first: int, end: int) -> int:
        return (((1 << end) - (1 << first)) & ~(self.busy | self.closed)).bit_count()

    def lessons(self, periods: frozenset[int] = frozenset()) -> int:
        """How many of these periods are busy, or of all if none are given."""
        return sum(self.busy >> period & 1 for period in periods) if periods else self.busy.bit_count()


class HeldDay(NamedTuple):
    """Someone's day of the cycle, as it is in some term weeks."""

    week: int
    day: int
    term_weeks: int
    shape: PersonDay
    meetings: tuple[Meeting, ...]


def day_forms(problem: BaseProblem, meetings: Iterable[Meeting], term_weeks: int) -> list[DayForm]:
    """Divide the term weeks by which of one day's meetings they hold."""
    forms: list[DayForm] = [(term_weeks, 0, ())] if term_weeks else []
    for meeting in meetings:
        own = problem.term_weeks_of[meeting.element]
        periods = ((1 << problem.element[meeting.element].length) - 1) << meeting.cell.period
        divided = []
        for weeks, busy, held in forms:
            if weeks & own:
                divided.append((weeks & own, busy | periods, (*held, meeting)))
            if weeks & ~own:
                divided.append((weeks & ~own, busy, held))
        forms = divided
    return forms
