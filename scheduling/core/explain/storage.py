"""Fixes as plain JSON values, so that they can be stored and applied later."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from scheduling.core.explain.fixes import AddPeriods, ChangeLesson, ChangeRule, Fix, ReleasePin, Several
from scheduling.core.grid import Cell
from scheduling.core.load import Element
from scheduling.core.rules import Rule, Scope, Target
from scheduling.core.rules.storage import dump_parameters, load_rule
from scheduling.core.timetable import Meeting

Json = dict[str, Any]


def dump_fix(fix: Fix) -> Json:
    match fix:
        case ChangeRule(before, after):
            return {"kind": "change_rule", "before": _dump_rule(before), "after": _dump_rule(after)}
        case ChangeLesson(before, after):
            return {
                "kind": "change_lesson",
                "before": _with_lists(vars(before)),
                "after": _with_lists(vars(after)),
            }
        case ReleasePin(pin):
            return {"kind": "release_pin", "pin": _dump_pin(pin)}
        case AddPeriods(number):
            return {"kind": "add_periods", "number": number}
        case Several(steps):
            return {"kind": "several", "steps": [dump_fix(step) for step in steps]}


def load_fix(data: Json) -> Fix:
    match data["kind"]:
        case "change_rule":
            return ChangeRule(_load_rule(data["before"]), _load_rule(data["after"]))
        case "change_lesson":
            return ChangeLesson(
                Element(**_with_tuples(data["before"])), Element(**_with_tuples(data["after"]))
            )
        case "release_pin":
            return ReleasePin(_load_pin(data["pin"]))
        case "several":
            return Several(tuple(map(load_fix, data["steps"])))
        case _:
            return AddPeriods(data["number"])


def _dump_rule(rule: Rule) -> Json:
    common = {name: getattr(rule, name) for name in ("kind", "id", "weight", "active", "note")}
    return common | {"scope": _with_lists(asdict(rule.scope)), "parameters": dump_parameters(rule)}


def _load_rule(data: Json) -> Rule:
    scope = Scope(**_with_tuples(data["scope"] | {"target": Target(data["scope"]["target"])}))
    return load_rule(**_with_tuples(data | {"scope": scope}))


def _dump_pin(pin: Meeting) -> Json:
    return _with_lists(pin._asdict()) | {"cell": [number + 1 for number in pin.cell]}


def _load_pin(data: Json) -> Meeting:
    return Meeting(**_with_tuples(data | {"cell": Cell(*(number - 1 for number in data["cell"]))}))


def _with_lists(fields: Mapping[str, Any]) -> Json:
    return {name: list(value) if isinstance(value, tuple) else value for name, value in fields.items()}


def _with_tuples(fields: Json) -> Json:
    return {name: tuple(value) if isinstance(value, list) else value for name, value in fields.items()}
