"""The "when" rules, as one table of cost for each bundle and start."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable
from functools import lru_cache
from typing import Any

import numpy as np

from scheduling.core.grid import Cell, Grid
from scheduling.core.problem import Problem
from scheduling.core.rules import Rule, when
from scheduling.core.rules.base import WEIGHT_SCALE
from scheduling.core.search.encode.bundles import Bundle, meeting_offsets
from scheduling.core.search.encode.week_classes import WeekClasses
from scheduling.core.search.tables import FORBIDDEN


def scaled_weight(rule: Rule) -> int:
    return round((rule.weight or 0) * WEIGHT_SCALE)


def priced(rule: Rule, amounts: np.ndarray) -> np.ndarray:
    return np.where(amounts > 0, FORBIDDEN, 0) if rule.must else amounts * scaled_weight(rule)


def chosen(grid: Grid, cells: Collection[Cell]) -> np.ndarray:
    found = np.zeros(grid.size, np.int64)
    found[[grid.index(cell) for cell in cells if cell in grid]] = 1
    return found


def covered(cells: np.ndarray, length: int) -> np.ndarray:
    """For each start, how many of the cells a lesson of this length covers."""
    return np.convolve(cells, np.ones(length, np.int64))[length - 1 :]


# For each kind, the amount of its breach at every start of a lesson of some length.
AMOUNTS: dict[type, Callable[[Any, Grid, int], np.ndarray]] = {
    when.Closed: lambda rule, grid, length: covered(chosen(grid, rule.cells), length),
    when.Break: lambda rule, grid, length: covered(chosen(grid, rule.cells), length),
    when.OnlyIn: lambda rule, grid, length: covered(1 - chosen(grid, rule.cells), length),
    when.StartsIn: lambda rule, grid, _length: 1 - chosen(grid, rule.cells),
    when.EarlyPeriods: lambda _rule, grid, _length: np.arange(grid.size) % grid.periods,
}


def start_costs(
    problem: Problem, classes: WeekClasses, bundles: list[Bundle]
) -> tuple[list[int], np.ndarray]:
    """Each bundle's row, and the table. Bundles that are alike share a row."""
    grid = problem.grid
    rules = [rule for rule in problem.rules_in_force if type(rule) in AMOUNTS]
    rules_of: dict[str, tuple[int, ...]] = defaultdict(tuple)
    for number, rule in enumerate(rules):
        for element in rule.scope.lessons(problem):
            rules_of[element.id] += (number,)
    cells = np.arange(grid.size)

    @lru_cache(maxsize=4096)
    def cost_of(number: int, length: int, shares: tuple[int, ...]) -> np.ndarray:
        amounts = AMOUNTS[type(rules[number])](rules[number], grid, length)
        return priced(rules[number], amounts * np.repeat(shares, grid.days * grid.periods))

    def row_of(bundle: Bundle) -> np.ndarray:
        row = np.where(cells % grid.periods + bundle.span > grid.periods, FORBIDDEN, 0)
        for lesson, delay in bundle.delays.items():
            shares = classes.weekly_shares(lesson.element.id)
            row[~np.isin(cells // (grid.days * grid.periods), lesson.weeks)] = FORBIDDEN
            if lesson.pin:
                row[cells != grid.index(lesson.pin.cell) - delay] = FORBIDDEN
            for number in rules_of[lesson.element.id]:
                for offset in meeting_offsets(grid, lesson, delay):
                    row[: grid.size - offset] += cost_of(number, lesson.element.length, shares)[offset:]
                np.minimum(row, FORBIDDEN, out=row)
        return row

    numbers: dict[Hashable, int] = {}
    rows: list[np.ndarray] = []
    timing = []
    for bundle in bundles:
        key = tuple(
            (
                rules_of[each.element.id],
                each.element.length,
                each.weeks,
                each.later_by,
                classes.weekly_shares(each.element.id),
                each.pin and each.pin.cell,
                delay,
            )
            for each, delay in bundle.delays.items()
        )
        if key not in numbers:
            numbers[key] = len(rows)
            rows.append(row_of(bundle))
        timing.append(numbers[key])
    return timing, np.array(rows, np.int64).reshape(len(rows), grid.size)
