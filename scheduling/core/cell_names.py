"""Name a set of cells as briefly as people do: "Monday–Thursday (1–3, 7), Friday"."""

from collections.abc import Collection, Iterator
from itertools import groupby

from scheduling.core.grid import Cell, Grid
from scheduling.core.text import gettext as _
from scheduling.core.text import listed

_SHORTEST_RUN_OF_DAYS = 3


def name_cells(grid: Grid, cells: Collection[Cell]) -> str:
    names = [
        name if len(periods) == grid.periods else f"{name} ({name_periods(grid, periods)})"
        for name, periods in _days(grid, cells)
        if periods
    ]
    return listed(names, 7) or _("no day")


def name_periods(grid: Grid, periods: Collection[int]) -> str:
    known = sorted(period for period in periods if period < grid.periods)
    firsts = [grid.period_names[period] for period in known if period - 1 not in known]
    lasts = [grid.period_names[period] for period in known if period + 1 not in known]
    return ", ".join(map(_span, firsts, lasts))


def _days(grid: Grid, cells: Collection[Cell]) -> Iterator[tuple[str, list[int]]]:
    """The name of each day, or run of like days, with its periods."""

    def periods_by_week(day: int) -> list[list[int]]:
        periods = range(grid.periods)
        return [[period for period in periods if (week, day, period) in cells] for week in range(grid.weeks)]

    for weeks, run in groupby(range(grid.days), periods_by_week):
        days = list(run)
        if any(periods != weeks[0] for periods in weeks):
            yield from ((grid.name_day(week, day), own) for day in days for week, own in enumerate(weeks))
        elif len(days) < _SHORTEST_RUN_OF_DAYS:
            yield from ((grid.day_labels[day], weeks[0]) for day in days)
        else:
            yield _span(grid.day_labels[days[0]], grid.day_labels[days[-1]]), weeks[0]


def _span(first: str, last: str) -> str:
    """Names such as "8:00-8:45" have a dash of their own."""
    if first == last:
        return first
    return f"{first} … {last}" if {"-", "–"} & {*first, *last} else f"{first}–{last}"
