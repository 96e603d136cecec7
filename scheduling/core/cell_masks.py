"""Sets of cells as the bits of an integer, numbered as `Grid.index` numbers them."""

from collections.abc import Iterable, Iterator

from scheduling.core.grid import Cell, Grid


def bits_of(grid: Grid, cells: Iterable[Cell]) -> int:
    return sum({1 << grid.index(cell) for cell in cells if cell in grid})


def indices(bits: int) -> Iterator[int]:
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def week_bits(grid: Grid, week: int) -> int:
    size = grid.days * grid.periods
    return ((1 << size) - 1) << week * size


def each_day(grid: Grid, bits: int) -> list[int]:
    """The periods of each day of the cycle."""
    whole_day = (1 << grid.periods) - 1
    return [bits >> first & whole_day for first in range(0, grid.size, grid.periods)]


def starts_within(grid: Grid, bits: int, length: int) -> int:
    """The cells from which a lesson of this length stays within the given cells and within its day."""
    early_enough = (1 << max(0, grid.periods - length + 1)) - 1
    starts = sum(early_enough << first for first in range(0, grid.size, grid.periods))
    for period in range(length):
        starts &= bits >> period
    return starts


def covered(starts: int, length: int) -> int:
    bits = 0
    for period in range(length):
        bits |= starts << period
    return bits


def in_each_of(grid: Grid, bits: int, weeks: tuple[int, ...]) -> int:
    """The cells whose day and period are given in every one of the weeks."""
    size = grid.days * grid.periods
    common = week_bits(grid, 0)
    for week in weeks:
        common &= bits >> week * size
    return sum(common << week * size for week in weeks)
