"""The time grid: weeks of the cycle, days and periods."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple, Self

from scheduling.core import limits
from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _
from scheduling.core.text import gettext_noop, originals

USUAL_DAYS = (
    gettext_noop("Monday"),
    gettext_noop("Tuesday"),
    gettext_noop("Wednesday"),
    gettext_noop("Thursday"),
    gettext_noop("Friday"),
    gettext_noop("Saturday"),
    gettext_noop("Sunday"),
)


class Cell(NamedTuple):
    """The time of one lesson, counted from 0. Files, pages and the API count from 1."""

    week: int
    day: int
    period: int


@dataclass(frozen=True)
class Grid:
    weeks: int
    day_names: tuple[str, ...]
    period_names: tuple[str, ...]
    weekly_lessons_keep_cell: bool = True

    def __post_init__(self) -> None:
        _require_size(self.weeks, self.days, self.periods)

    @classmethod
    def of(cls, weeks: int = 2, days: int = 6, periods: int = 7) -> Self:
        """A grid with plain names. The default is the paper's, of 84 cells."""
        _require_size(weeks, days, periods)
        names = [_(name) for name in USUAL_DAYS]
        if days > len(names):
            names = [_("Day %(n)d") % {"n": day + 1} for day in range(days)]
        return cls(weeks, tuple(names[:days]), tuple(str(period + 1) for period in range(periods)))

    @property
    def days(self) -> int:
        return len(self.day_names)

    @property
    def day_labels(self) -> tuple[str, ...]:
        """The days as a reader sees them: Setka's own names in their language, and the office's as typed."""
        return tuple(map(self.day_label, range(self.days)))

    def day_label(self, day: int) -> str:
        usual, name = originals(USUAL_DAYS), self.day_names[day]
        # Among another language's days, one may be spelt as in Russian.
        is_usual = name in usual and 2 * sum(each in usual for each in self.day_names) > self.days
        return _(usual[name]) if is_usual else name

    @property
    def periods(self) -> int:
        return len(self.period_names)

    @property
    def size(self) -> int:
        return self.weeks * self.days * self.periods

    def __contains__(self, cell: Cell) -> bool:
        return 0 <= cell.week < self.weeks and 0 <= cell.day < self.days and 0 <= cell.period < self.periods

    def cells(self) -> Iterator[Cell]:
        return map(self.cell, range(self.size))

    def index(self, cell: Cell) -> int:
        return (cell.week * self.days + cell.day) * self.periods + cell.period

    def cell(self, index: int) -> Cell:
        day, period = divmod(index, self.periods)
        return Cell(*divmod(day, self.days), period)

    def name_day(self, week: int, day: int, *, as_stored: bool = False) -> str:
        name = self.day_names[day] if as_stored else self.day_label(day)
        if self.weeks == 1:
            return name
        return _("%(day)s of week %(week)d") % {"day": name, "week": week + 1}

    def name_cell(self, cell: Cell) -> str:
        if cell not in self:
            return _("week %(week)d, day %(day)d, period %(period)d") % {
                name: number + 1 for name, number in cell._asdict().items()
            }
        return _("%(day)s, period %(period)s") % {
            "day": self.name_day(cell.week, cell.day),
            "period": self.period_names[cell.period],
        }


def _require_size(weeks: int, days: int, periods: int) -> None:
    for size, most, message in (
        (weeks, limits.MAX_WEEKS, _("A cycle has 1 to %(most)d weeks, not %(n)d.")),
        (days, limits.MAX_DAYS, _("A week has 1 to %(most)d days, not %(n)d.")),
        (periods, limits.MAX_PERIODS, _("A day has 1 to %(most)d periods, not %(n)d.")),
        (weeks * days * periods, limits.MAX_CELLS, _("A grid has at most %(most)d cells, not %(n)d.")),
    ):
        if not 1 <= size <= most:
            raise InputError(message % {"most": most, "n": size})
