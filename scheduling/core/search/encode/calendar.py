"""Fill the `CalendarTable` record."""

from collections.abc import Collection, Iterable

import numpy as np

from scheduling.core.grid import Cell, Grid
from scheduling.core.problem import Problem
from scheduling.core.search.encode.week_classes import WeekClasses
from scheduling.core.search.tables import CalendarTable


def encode_calendar(
    problem: Problem, classes: WeekClasses, cell_sets: Iterable[Collection[Cell]]
) -> CalendarTable:
    grid = problem.grid
    cells, days = np.arange(grid.size), grid.weeks * grid.days
    return CalendarTable(
        weeks=grid.weeks,
        days_a_week=grid.days,
        days=days,
        periods=grid.periods,
        cells_a_week=grid.days * grid.periods,
        cells=grid.size,
        whole_day=(1 << grid.periods) - 1,
        week_of=cells // (grid.days * grid.periods),
        day_of=cells // grid.periods,
        period_of=cells % grid.periods,
        breaks=day_masks(grid, problem.break_cells),
        cell_sets=np.array([day_masks(grid, each) for each in cell_sets], np.int64).reshape(-1, days),
        classes_at=np.repeat(classes.on_week, grid.days * grid.periods),
        shares=classes.shares,
    )


def day_masks(grid: Grid, cells: Collection[Cell]) -> list[int]:
    masks = [0] * (grid.weeks * grid.days)
    for week, day, period in filter(grid.__contains__, cells):
        masks[week * grid.days + day] |= 1 << period
    return masks
