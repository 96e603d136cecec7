"""Read a clean load table."""

import csv
import io
from dataclasses import dataclass

from scheduling.core.errors import InputError
from scheduling.core.grid import Grid
from scheduling.core.load import Element, Group, Room, Teacher, subgroup_name
from scheduling.core.problem import Problem
from scheduling.core.text import gettext as _
from scheduling.formats.decoding import decode


@dataclass(frozen=True)
class LoadTable:
    problem: Problem
    messages: tuple[str, ...] = ()


def read_load_table(data: bytes, grid: Grid) -> LoadTable:
    elements = []
    parts: dict[str, dict[str, None]] = {}
    for number, row in enumerate(csv.DictReader(io.StringIO(decode(data), newline="")), 1):
        groups = _names(row.get("groups"))
        for group in groups:
            parts.setdefault(group, {})
        if subgroup := row.get("subgroup"):
            for group in groups:
                parts[group][subgroup_name(group, subgroup)] = None
                parts.setdefault(subgroup_name(group, subgroup), {})
            groups = tuple(subgroup_name(group, subgroup) for group in groups)
        try:
            element = Element(
                id=row.get("id") or str(number),
                teachers=_names(row["teacher"]),
                groups=groups,
                subject=row["subject"],
                kind=row["kind"],
                count=int(row["count"]),
                length=int(row.get("length") or 1),
                rooms=_names(row.get("rooms")),
            )
        except (KeyError, TypeError, ValueError):
            raise InputError(_("The row cannot be read."), line=number + 1) from None
        elements.append(element)
    teachers = dict.fromkeys(name for element in elements for name in element.teachers)
    rooms = dict.fromkeys(name for element in elements for name in element.rooms)
    return LoadTable(
        Problem(
            grid,
            tuple(elements),
            tuple(map(Teacher, teachers)),
            tuple(Group(name, parts=tuple(below)) for name, below in parts.items()),
            tuple(Room(name, general=False) for name in rooms),
        )
    )


def _names(cell: str | None) -> tuple[str, ...]:
    return tuple(filter(None, map(str.strip, (cell or "").split(","))))
