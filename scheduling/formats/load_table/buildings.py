"""Put the rooms that a table names into their buildings."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Protocol

from scheduling.core.load import Room
from scheduling.core.problem import Problem
from scheduling.core.text import gettext as _
from scheduling.core.text import listed
from scheduling.formats.load_table.entry import LessonEntry
from scheduling.formats.load_table.limits import MAX_NAME_LENGTH
from scheduling.formats.load_table.report import Notes
from scheduling.formats.load_table.spelling import name_key


class Housed(Protocol):
    rooms: tuple[str, ...]
    building: str


def tell_rooms_apart(entries: Sequence[Housed], known: Problem | None, warnings: Notes) -> None:
    """A room is known by its name alone, so 101 in two buildings becomes 101 (A) and 101 (B). In place."""
    spellings = {name_key(room.building): room.building for room in (known.rooms if known else ())}
    buildings = defaultdict(set)
    housed = [entry for entry in entries if entry.building]
    for entry in housed:
        entry.building = spellings.setdefault(name_key(entry.building), entry.building)
        for name in entry.rooms:
            buildings[name].add(entry.building)

    def full_name(room: str, building: str) -> str:
        name = f"{room} ({building})"[:MAX_NAME_LENGTH]
        return name if len(buildings[room]) > 1 or (known and name in known.room) else room

    for entry in housed:
        entry.rooms = tuple(full_name(name, entry.building) for name in entry.rooms)
    if shared := [name for name, each in buildings.items() if len(each) > 1]:
        text = _("Several buildings have these rooms, so each gets its building in its name: %(rooms)s.")
        warnings.add(text % {"rooms": listed(shared)})


def rooms_of(lessons: Sequence[LessonEntry]) -> tuple[Room, ...]:
    buildings: dict[str, str] = {}
    for lesson in lessons:
        for name in lesson.rooms:
            buildings[name] = buildings.get(name) or str(lesson.building)
    return tuple(Room(name, building, general=False) for name, building in buildings.items())
