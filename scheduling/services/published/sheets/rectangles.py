"""Merge the equal neighbours of a table into rectangles."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple


class Rectangle(NamedTuple):
    top: int
    left: int
    height: int
    width: int


def rectangles(table: Sequence[Sequence[object]]) -> Iterator[Rectangle]:
    """Cover each place once, in reading order. A rectangle grows to the right first, then down."""
    covered = [[False] * len(row) for row in table]
    for top, row in enumerate(table):
        for left, value in enumerate(row):
            if covered[top][left]:
                continue
            right, bottom = left + 1, top + 1
            while right < len(row) and row[right] == value and not covered[top][right]:
                right += 1
            while bottom < len(table) and table[bottom][left:right] == row[left:right]:
                bottom += 1
            for below in covered[top:bottom]:
                below[left:right] = [True] * (right - left)
            yield Rectangle(top, left, bottom - top, right - left)
