"""Read a FET file as a problem."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from scheduling.core.errors import InputError
from scheduling.core.problem import Problem
from scheduling.core.rules import Rule, Scope, Target
from scheduling.core.rules.where import RoomClosed
from scheduling.core.text import gettext as _
from scheduling.formats.fet.covers import Numbered
from scheduling.formats.fet.document import Node, parse
from scheduling.formats.fet.load import read_load, reading
from scheduling.formats.fet.names import Names
from scheduling.formats.fet.table import BUILT_IN, TYPES

MUST_PERCENT = 100
LISTS = ("Time_Constraints_List", "Space_Constraints_List")


def read_fet(name: str, data: bytes) -> tuple[Problem, list[str]]:
    """The problem, and a sentence for each thing that was left out. Raises `InputError`."""
    try:
        return _read(parse(data))
    except InputError as error:
        raise InputError(error.cause, file=name, line=error.line) from None


def _read(root: Node) -> tuple[Problem, list[str]]:
    if (mode := root.text("Mode", "").strip()) not in ("", "Official"):
        message = _("The file is in FET's %(mode).60s mode. Only the Official mode is supported.")
        raise InputError(message % {"mode": mode})
    names = Names(read_load(root))
    rules: list[Rule] = []
    musts: Counter[str] = Counter()
    others: Counter[str] = Counter()
    seen: Counter[str] = Counter()
    for node in (node for tag in LISTS for listing in root.all(tag) for node in listing.children()):
        seen[node.tag] += 1
        with reading(_("%(type).80s no. %(n)d") % {"type": node.tag, "n": seen[node.tag]}):
            common = _common(node)
            if node.tag in TYPES:
                rules += _rules(node, names, common)
            elif node.tag not in BUILT_IN:
                (musts if common["active"] and common["weight"] is None else others)[node.tag] += 1
    if musts:
        message = _("These constraints must hold, but are not supported: %(types)s.")
        raise InputError(message % {"types": ", ".join(f"{tag} ({n})" for tag, n in musts.items())})
    message = _("%(type)s is not supported. Wishes or inactive constraints of it left out: %(n)d.")
    warnings = [message % {"type": tag, "n": n} for tag, n in others.items()]
    return replace(names.problem, rules=tuple(rules)), warnings


def _common(node: Node) -> dict[str, Any]:
    try:
        percent = float(node.text("Weight_Percentage", "100"))
    except ValueError:
        percent = -1
    if not 0 <= percent <= MUST_PERCENT:
        raise node.refusal("Weight_Percentage", _("a number from 0 to 100"))
    return {
        "weight": None if percent == MUST_PERCENT else percent,
        "active": node.flag("Active", default=True),
        "note": node.text("Comments", ""),
    }


def _rules(node: Node, names: Names, common: dict[str, Any]) -> Iterator[Rule]:
    row = TYPES[node.tag]
    values = {name: field.read(node, names) for name, field in row.fields.items()}
    for scope in row.cover.read(node, names):
        rule = row.kind(scope=scope, **values, **common)
        if isinstance(row.cover, Numbered) and len(scope.lessons(names.problem)) < row.cover.count:
            rule = replace(rule, active=False)  # FET drops all of it when one activity is inactive.
        yield rule
        if chosen := node.texts("Real_Room"):
            sets = names.problem.room[node.text("Room")].sets
            rest = tuple(dict.fromkeys(name for each in sets for name in each if name not in chosen))
            if rest:
                closed = Scope(Target.ROOMS, rooms=rest, elements=scope.elements)
                yield RoomClosed(scope=closed, cells=frozenset(names.grid.cells()), **common)
