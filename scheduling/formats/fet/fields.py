"""How a parameter of a rule is spelt in a FET constraint, for reading and for writing."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from scheduling.core.grid import Cell, Grid
from scheduling.formats.fet.document import Node
from scheduling.formats.fet.names import Names

Tags: TypeAlias = Sequence[tuple[str, "str | int | bool | Tags"]]
"""XML to be written: each tag with its text, or with the tags inside it."""


class Field(ABC):
    @abstractmethod
    def read(self, node: Node, names: Names) -> Any: ...

    @abstractmethod
    def write(self, value: Any, grid: Grid) -> Tags | None:
        """`None` if this field cannot hold the value."""


@dataclass(frozen=True)
class Fixed(Field):
    """A value that the constraint's type implies."""

    value: Any

    def read(self, node: Node, names: Names) -> Any:
        return self.value

    def write(self, value: Any, grid: Grid) -> Tags | None:
        return [] if value == self.value else None


@dataclass(frozen=True)
class Number(Field):
    tag: str

    def read(self, node: Node, names: Names) -> int:
        return node.number(self.tag)

    def write(self, value: int, grid: Grid) -> Tags:
        return [(self.tag, value)]


@dataclass(frozen=True)
class Text(Field):
    tag: str

    def read(self, node: Node, names: Names) -> str:
        return node.text(self.tag)

    def write(self, value: str, grid: Grid) -> Tags:
        return [(self.tag, value)]


@dataclass(frozen=True)
class Flag(Field):
    tag: str
    if_true: Any = True
    if_false: Any = False

    def read(self, node: Node, names: Names) -> Any:
        return self.if_true if node.flag(self.tag) else self.if_false

    def write(self, value: Any, grid: Grid) -> Tags | None:
        return [(self.tag, value == self.if_true)] if value in (self.if_true, self.if_false) else None


@dataclass(frozen=True)
class Cells(Field):
    count: str
    item: str
    prefix: str = ""

    def read(self, node: Node, names: Names) -> frozenset[Cell]:
        slots = node.all(self.item)
        return frozenset(Cell(0, names.day(s.text("Day")), names.period(s.text("Hour"))) for s in slots)

    def write(self, value: frozenset[Cell], grid: Grid) -> Tags:
        slots = [(self.item, _name_cell(cell, grid, self.prefix)) for cell in sorted(value)]
        return [(self.count, len(slots)), *slots]


class OneCell(Field):
    """A day and an hour. If either is left out, any will do."""

    def read(self, node: Node, names: Names) -> frozenset[Cell]:
        days = [names.day(name) for name in node.texts("Day")] or range(names.grid.days)
        periods = [names.period(name) for name in node.texts("Hour")] or range(names.grid.periods)
        return frozenset(Cell(0, day, period) for day in days for period in periods)

    def write(self, value: frozenset[Cell], grid: Grid) -> Tags | None:
        if len(value) != 1:
            return None
        return [*_name_cell(min(value), grid, "Preferred_"), ("Permanently_Locked", True)]


class Interval(Field):
    """The periods from one hour to just before another. An empty end is the end of the day."""

    def read(self, node: Node, names: Names) -> frozenset[int]:
        end = node.text("Interval_End_Hour", "")
        first = names.period(node.text("Interval_Start_Hour"))
        if periods := frozenset(range(first, names.period(end) if end else names.grid.periods)):
            return periods
        raise node.refusal("Interval_End_Hour", f"> {names.grid.period_names[first]}")

    def write(self, value: frozenset[int], grid: Grid) -> Tags | None:
        if not value or len(value) != max(value) - min(value) + 1:
            return None
        hours = (*grid.period_names, "")
        return [("Interval_Start_Hour", hours[min(value)]), ("Interval_End_Hour", hours[max(value) + 1])]


class OneRoom(Field):
    def read(self, node: Node, names: Names) -> tuple[str, ...]:
        return (names.room(node.text("Room")),)

    def write(self, value: tuple[str, ...], grid: Grid) -> Tags | None:
        return [("Room", value[0])] if len(value) == 1 else None


class Rooms(Field):
    def read(self, node: Node, names: Names) -> tuple[str, ...]:
        return tuple(map(names.room, node.texts("Preferred_Room")))

    def write(self, value: tuple[str, ...], grid: Grid) -> Tags:
        return [("Number_of_Preferred_Rooms", len(value)), *(("Preferred_Room", name) for name in value)]


def _name_cell(cell: Cell, grid: Grid, prefix: str) -> Tags:
    return [(f"{prefix}Day", grid.day_names[cell.day]), (f"{prefix}Hour", grid.period_names[cell.period])]
