"""Fixes as plain JSON values, so that they can be stored and applied later."""

from typing import Any

from scheduling.core.explain.fixes import AddPeriods, ChangeLesson, ChangeRule, Fix, ReleasePin, Several
from scheduling.core.grid import Cell
from scheduling.core.load import Element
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
        case "release_pin":
            cell = Cell(*(number - 1 for number in data["pin"]["cell"]))
            return ReleasePin(Meeting(**with_tuples(data["pin"]))._replace(cell=cell))
        case "several":
            return Several(tuple(map(load_fix, data["steps"])))
        case _:
            return AddPeriods(data["number"])


def _dump_rule(rule: Rule) -> Json:
    common = {name: getattr(rule, name) for name in ("kind", "id", "weight", "active", "note")}
    return common | {"scope": dump_scope(rule.scope), "parameters": dump_parameters(rule)}
