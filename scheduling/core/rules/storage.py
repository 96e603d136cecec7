"""Rules as plain JSON values, for the database and the API. Cells and periods count from 1."""

from collections.abc import Mapping
from dataclasses import MISSING, fields
from typing import Any

from scheduling.core.errors import InputError
from scheduling.core.grid import Cell
from scheduling.core.rules.base import KINDS, Rule
from scheduling.core.rules.parameters import Type
from scheduling.core.rules.scope import Scope, Target
from scheduling.core.text import gettext as _


def with_lists(values: Mapping[str, Any]) -> dict[str, Any]:
    return {name: list(value) if isinstance(value, tuple) else value for name, value in values.items()}


def with_tuples(values: Mapping[str, Any]) -> dict[str, Any]:
    return {name: tuple(value) if isinstance(value, list) else value for name, value in values.items()}


def dump_scope(scope: Scope) -> dict[str, Any]:
    values = ((each.name, getattr(scope, each.name)) for each in fields(scope))
    return with_lists({name: value for name, value in values if value not in (None, "")})


def load_scope(stored: Mapping[str, Any]) -> Scope:
    return Scope(**with_tuples({**stored, "target": Target(stored["target"])}))


def dump_parameters(rule: Rule) -> dict[str, Any]:
    return {name: _dump(each.type, getattr(rule, name)) for name, each in rule.parameters().items()}


def load_rule(kind: str, parameters: Mapping[str, Any], **common: Any) -> Rule:
    """Make a rule from `dump_parameters` and its `scope`, `weight`, `active`, `id` and `note`."""
    if kind not in KINDS:
        raise InputError(_("“%(kind)s” is not a kind of rule.") % {"kind": kind})
    declared = KINDS[kind].parameters()
    for each in fields(KINDS[kind]):
        if each.name in declared and each.default is MISSING and each.name not in parameters:
            raise InputError(_("Rule “%(kind)s” needs “%(name)s”.") % {"kind": kind, "name": each.name})
    values = {}
    for name, value in parameters.items():
        try:
            values[name] = _load(declared[name].type, value)
        except (KeyError, TypeError):
            message = _("Rule “%(kind)s” cannot take %(value).60r as “%(name)s”.")
            raise InputError(message % {"kind": kind, "name": name, "value": value}) from None
    return KINDS[kind](**values, **common)


def _dump(type_: Type, value: Any) -> Any:
    match type_:
        case Type.CELLS:
            return [[number + 1 for number in cell] for cell in sorted(value)]
        case Type.PERIODS:
            return [period + 1 for period in sorted(value)]
        case Type.ROOMS:
            return list(value)
        case _:
            return value


def _load(type_: Type, value: Any) -> Any:
    match type_:
        case Type.CELLS:
            return frozenset(Cell(*map(_index, _exactly(list, cell))) for cell in _exactly(list, value))
        case Type.PERIODS:
            return frozenset(map(_index, _exactly(list, value)))
        case Type.ROOMS:
            return tuple(_exactly(str, name) for name in _exactly(list, value))
        case _:
            return _exactly({Type.NUMBER: int, Type.FLAG: bool}.get(type_, str), value)


def _index(number: Any) -> int:
    if _exactly(int, number) < 1:
        raise TypeError
    return int(number) - 1


def _exactly(expected: type, value: Any) -> Any:
    if type(value) is not expected:
        raise TypeError
    return value
