"""How a parameter of a rule is spelt in a FET constraint, for reading and for writing."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from itertools import starmap
from typing import Any, Literal

from scheduling.core.grid import Cell, Grid
from scheduling.core.text import gettext as _
from scheduling.formats.fet.document import Node, Tags
from scheduling.formats.fet.names import DefinedNames


class ParameterField(ABC):
    @abstractmethod
    def read(self, node: Node, names: DefinedNames) -> Any: ...

    @abstractmethod
    def write(self, value: Any, grid: Grid) -> Tags | None:
        """`None` if this field cannot hold the value."""


@dataclass(frozen=True)
class Fixed(ParameterField):
    """A value that the constraint's type implies."""

    value: Any

    def read(self, node: Node, names: DefinedNames) -> Any:
        return self.value

    def write(self, value: Any, grid: Grid) -> Tags | None:
        return [] if value == self.value else None


@dataclass(frozen=True)
class ReadOnly(ParameterField):
    """A field that only some versions of FET have. Those without it take the `usual` value."""

    field: ParameterField
    usual: Any

    def read(self, node: Node, names: DefinedNames) -> Any:
        return self.field.read(node, names)

    def write(self, value: Any, grid: Grid) -> Tags | None:
        return [] if value == self.usual else None


@dataclass(frozen=True)
class Number(ParameterField):
    """FET refuses to open a file in which it is below `least`, or above the number of days or periods."""

    tag: str
    least: int = 0
    up_to: Literal["days", "periods", "size", ""] = ""

    def read(self, node: Node, names: DefinedNames) -> int:
        return node.number(self.tag)

    def write(self, value: int, grid: Grid) -> Tags | None:
        fits = self.least <= value <= (getattr(grid, self.up_to) if self.up_to else value)
        return [(self.tag, value)] if fits else None


class Raised(Number):
    """FET takes a number below `least` for `least`."""

    def read(self, node: Node, names: DefinedNames) -> int:
        return max(self.least, super().read(node, names))


@dataclass(frozen=True)
class Text(ParameterField):
    tag: str

    def read(self, node: Node, names: DefinedNames) -> str:
        return node.text(self.tag)

    def write(self, value: str, grid: Grid) -> Tags:
        return [(self.tag, value)]


@dataclass(frozen=True)
class Flag(ParameterField):
    tag: str
    if_true: Any = True
    if_false: Any = False
    default: bool = False

    def read(self, node: Node, names: DefinedNames) -> Any:
        return self.if_true if node.flag(self.tag, default=self.default) else self.if_false

    def write(self, value: Any, grid: Grid) -> Tags | None:
        return [(self.tag, value == self.if_true)] if value in (self.if_true, self.if_false) else None


@dataclass(frozen=True)
class Cells(ParameterField):
    count: str
    item: str
    prefix: str = ""

    def read(self, node: Node, names: DefinedNames) -> frozenset[Cell]:
        return frozenset(starmap(names.cell, node.records(self.item, "Day", "Hour")))

    def write(self, value: frozenset[Cell], grid: Grid) -> Tags:
        slots = [(self.item, _name_cell(cell, grid, self.prefix)) for cell in sorted(value)]
        return [(self.count, len(slots)), *slots]


class OneCell(ParameterField):
    """A day and an hour. If either is left out, any will do."""

    def read(self, node: Node, names: DefinedNames) -> frozenset[Cell]:
        node.flag("Permanently_Locked")  # It matters only to FET's own unlock buttons.
        days = [names.day(name) for name in node.texts("Day")] or range(names.grid.days)
        periods = [names.period(name) for name in node.texts("Hour")] or range(names.grid.periods)
        return frozenset(Cell(0, day, period) for day in days for period in periods)

    def write(self, value: frozenset[Cell], grid: Grid) -> Tags | None:
        if len(value) != 1:
            return None
        return _name_cell(min(value), grid, "Preferred_")


class TwoCells(ParameterField):
    def read(self, node: Node, names: DefinedNames) -> frozenset[Cell]:
        return frozenset(self._cell(node, names, which) for which in ("First", "Second"))

    def _cell(self, node: Node, names: DefinedNames, which: str) -> Cell:
        for slot in node.all(f"{which}_Time_Slot"):
            return names.cell(slot.text("Day"), slot.text("Hour"))
        return names.cell(node.text(f"{which}_Day"), node.text(f"{which}_Hour"))

    def write(self, value: frozenset[Cell], grid: Grid) -> None:
        return None


class Interval(ParameterField):
    """The periods from one hour to just before another. An empty end is the end of the day."""

    def read(self, node: Node, names: DefinedNames) -> frozenset[int]:
        end = node.text("Interval_End_Hour", "")
        first = names.period(node.text("Interval_Start_Hour"))
        if periods := frozenset(range(first, names.period(end) if end else names.grid.periods)):
            return periods
        raise node.refusal("Interval_End_Hour", _("later than the start"))

    def write(self, value: frozenset[int], grid: Grid) -> Tags | None:
        if not value or len(value) != max(value) - min(value) + 1:
            return None
        hours = (*grid.period_names, "")
        return [("Interval_Start_Hour", hours[min(value)]), ("Interval_End_Hour", hours[max(value) + 1])]


class OneRoom(ParameterField):
    def read(self, node: Node, names: DefinedNames) -> tuple[str, ...]:
        node.flag("Permanently_Locked")
        return (names.room(node.text("Room")),)

    def write(self, value: tuple[str, ...], grid: Grid) -> Tags | None:
        return [("Room", value[0])] if len(value) == 1 else None


class RoomList(ParameterField):
    def read(self, node: Node, names: DefinedNames) -> tuple[str, ...]:
        return tuple(map(names.room, node.texts("Preferred_Room")))

    def write(self, value: tuple[str, ...], grid: Grid) -> Tags:
        return [("Number_of_Preferred_Rooms", len(value)), *(("Preferred_Room", name) for name in value)]


def _name_cell(cell: Cell, grid: Grid, prefix: str) -> Tags:
    return [(f"{prefix}Day", grid.day_names[cell.day]), (f"{prefix}Hour", grid.period_names[cell.period])]
