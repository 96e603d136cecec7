"""Fixes as plain JSON values, so that they can be stored and applied later."""

from typing import Any

from scheduling.core.explain.fixes import (
    AddPeriods,
    AddRooms,
    ChangeLesson,
    ChangeRooms,
    ChangeRule,
    Fix,
    Rehouse,
    ReleasePin,
    Several,
)
from scheduling.core.grid import Cell
from scheduling.core.load import Element, Room
from scheduling.core.rules import Rule
from scheduling.core.rules.storage import (
    dump_parameters,
    dump_scope,
    load_rule,
    load_scope,
    with_lists,
    with_tuples,
)
from scheduling.core.timetable import Meeting

Json = dict[str, Any]


def dump_fix(fix: Fix) -> Json:
    match fix:
        case ChangeRule(before, after):
            return {"kind": "change_rule", "before": _dump_rule(before), "after": _dump_rule(after)}
        case ChangeLesson(before, after):
            old, new = (with_lists(vars(each)) for each in (before, after))
            return {"kind": "change_lesson", "before": old, "after": new}
        case Rehouse(lessons, kind, rooms):
            return {"kind": "rehouse", "lessons": _dump_all(lessons), "room_kind": kind, "rooms": list(rooms)}
        case ChangeRooms(before, after):
            return {"kind": "change_rooms", "before": _dump_all(before), "after": _dump_all(after)}
        case AddRooms(rooms):
            return {"kind": "add_rooms", "rooms": _dump_all(rooms)}
        case ReleasePin(pin):
            cell = [number + 1 for number in pin.cell]
            return {"kind": "release_pin", "pin": with_lists(pin._asdict()) | {"cell": cell}}
        case AddPeriods(number):
            return {"kind": "add_periods", "number": number}
        case Several(steps):
            return {"kind": "several", "steps": [dump_fix(step) for step in steps]}


def load_fix(data: Json) -> Fix:
    sides = (data[side] for side in ("before", "after"))
    match data["kind"]:
        case "change_rule":
            return ChangeRule(*(load_rule(**each | {"scope": load_scope(each["scope"])}) for each in sides))
        case "change_lesson":
            return ChangeLesson(*(Element(**with_tuples(each)) for each in sides))
        case "rehouse":
            lessons = tuple(Element(**with_tuples(each)) for each in data["lessons"])
            return Rehouse(lessons, data["room_kind"], tuple(data["rooms"]))
        case "change_rooms":
            return ChangeRooms(*map(_load_rooms, sides))
        case "add_rooms":
            return AddRooms(_load_rooms(data["rooms"]))
        case "release_pin":
            cell = Cell(*(number - 1 for number in data["pin"]["cell"]))
            return ReleasePin(Meeting(**with_tuples(data["pin"]))._replace(cell=cell))
        case "several":
            return Several(tuple(map(load_fix, data["steps"])))
        case _:
            return AddPeriods(data["number"])


def _dump_all(rows: tuple[Element, ...] | tuple[Room, ...]) -> list[Json]:
    return [with_lists(vars(each)) for each in rows]


def _load_rooms(rooms: list[Json]) -> tuple[Room, ...]:
    return tuple(Room(**with_tuples(each)) for each in rooms)


def _dump_rule(rule: Rule) -> Json:
    common = {name: getattr(rule, name) for name in ("kind", "id", "weight", "active", "note")}
    return common | {"scope": dump_scope(rule.scope), "parameters": dump_parameters(rule)}
