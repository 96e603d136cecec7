"""Constraints that choose among several sets of cells or tags, and so become a rule for each choice."""

from collections.abc import Iterator
from itertools import combinations, permutations, starmap
from typing import Any

from scheduling.core.grid import Cell
from scheduling.core.problem import Problem
from scheduling.core.rules import Scope
from scheduling.core.rules.when import StartsIn
from scheduling.formats.fet.document import Node
from scheduling.formats.fet.names import DefinedNames

Values = dict[str, Any]
_SETS = ("cells", "second_cells", "third_cells")


class UnsupportedLimitError(Exception):
    """No rule can say the constraint with this limit."""

    def __init__(self, tag: str, limit: int) -> None:
        super().__init__(f"{tag}={limit}")


def whole(node: Node, names: DefinedNames) -> list[Values]:
    return [{}]


def cell_sets(node: Node, names: DefinedNames) -> list[frozenset[Cell]]:
    listed = (
        each.records("Selected_Time_Slot", "Day", "Hour") for each in node.all("Selected_Set_of_Time_Slots")
    )
    return [frozenset(starmap(names.cell, slots)) for slots in listed]


def one_set_too_many(node: Node, names: DefinedNames) -> Iterator[Values]:
    """At most n sets are used if, of any n + 1, one is not."""
    sets, most = cell_sets(node, names), node.number(tag := "Maximum_Number_of_Occupied_Sets")
    if len(_SETS) <= most < len(sets):
        raise UnsupportedLimitError(tag, most)
    for chosen in combinations(filter(None, sets), min(most, len(sets)) + 1):
        yield dict(zip(_SETS, chosen if most else chosen * 2, strict=False))


def within_one_set(
    scopes: list[Scope], sets: list[frozenset[Cell]], problem: Problem, common: Values
) -> Iterator[StartsIn]:
    """Whatever the limit, FET lets no one activity reach from one set into another."""
    set_of = {cell: number for number, cells in enumerate(sets) for cell in cells}
    covered = {key for scope in scopes for key in scope.ids(problem)}
    lessons = [each for each in problem.elements if each.id in covered]

    def is_within_one(start: Cell, length: int) -> bool:
        cells = (start._replace(period=start.period + step) for step in range(length))
        return len({set_of[cell] for cell in cells if cell in set_of}) < 2

    for length in sorted({each.length for each in lessons}):
        starts = frozenset(cell for cell in problem.grid.cells() if is_within_one(cell, length))
        if len(starts) < problem.grid.size:
            scope = Scope(elements=tuple(each.id for each in lessons if each.length == length))
            yield StartsIn(scope=scope, cells=starts, **common)


def tags_on_other_days(node: Node, names: DefinedNames) -> Iterator[Values]:
    """A day has one of the tags if no pause that fits in a day is enough between two of them."""
    tags, most = (
        [*filter(None, node.texts("Activity_Tag"))],
        node.number(tag := "Maximum_Allowed_Activity_Tags"),
    )
    if most >= len(tags):
        return
    if most != 1:
        raise UnsupportedLimitError(tag, most)
    for first, second in permutations(tags, 2):
        yield {"first_tag": first, "second_tag": second, "least": names.grid.periods}
