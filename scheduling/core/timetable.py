"""What a solve returns: each meeting's cell and room."""

from dataclasses import dataclass
from typing import NamedTuple

from scheduling.core.grid import Cell


class Meeting(NamedTuple):
    element: str
    cell: Cell
    """The first period, if the lesson is longer than one."""
    room: str = ""
    real_rooms: tuple[str, ...] = ()
    """What a virtual room stands for this time: one room from each of its sets."""

    @property
    def rooms_taken(self) -> tuple[str, ...]:
        return (self.room, *self.real_rooms) if self.room else ()


@dataclass(frozen=True)
class Timetable:
    """The meetings that have a cell. Whatever else the load asks for is unplaced."""

    meetings: tuple[Meeting, ...] = ()
