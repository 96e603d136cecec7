import pytest

from scheduling.core.errors import InputError
from scheduling.core.grid import Cell, Grid


def test_the_default_grid_has_84_cells_in_order_of_time():
    grid = Grid.of()
    cells = list(grid.cells())

    assert cells == sorted(set(cells))
    assert [grid.index(cell) for cell in cells] == list(range(84))


@pytest.mark.parametrize("cell", [Cell(2, 0, 0), Cell(0, 6, 0), Cell(0, 0, 7), Cell(0, -1, 0)])
def test_a_cell_beyond_any_edge_is_outside(cell):
    assert cell not in Grid.of()


@pytest.mark.parametrize(
    ("grid", "words"),
    [
        (Grid.of(2), "Tuesday of week 1, period 3"),
        (Grid.of(1), "Tuesday, period 3"),
        (Grid.of(1, 33), "Day 2, period 3"),
        (Grid.of(1, 1), "week 1, day 2, period 3"),
    ],
)
def test_a_cell_is_named_as_people_would(grid, words):
    assert grid.name_cell(Cell(0, 1, 2)) == words


@pytest.mark.parametrize(
    ("size", "cause"),
    [
        ((5, 6, 7), "weeks, not 5"),
        ((1, 0, 7), "days, not 0"),
        ((1, 6, 61), "periods, not 61"),
        ((4, 60, 60), "cells"),
    ],
)
def test_a_grid_beyond_the_limits_is_refused(size, cause):
    with pytest.raises(InputError, match=cause):
        Grid.of(*size)
