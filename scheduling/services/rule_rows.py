"""Rule rows to and from the core's rules, and how they follow the names that they mention."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from django.db.models import Max

from scheduling.core import rules
from scheduling.core.rules import KINDS, Scope, Target
from scheduling.core.rules.parameters import Type
from scheduling.core.rules.storage import dump_parameters, load_rule
from scheduling.models import Rule, Term
from scheduling.services.bulk import update_rows
from scheduling.services.changes import changing

RULE_FIELDS = ("key", "kind", "scope", "parameters", "weight", "active", "note")
NAME_LISTS = ("teachers", "groups", "rooms", "elements")


def dump_scope(scope: Scope) -> dict[str, Any]:
    values = ((field.name, getattr(scope, field.name)) for field in fields(scope))
    return {
        name: list(value) if name in NAME_LISTS else value
        for name, value in values
        if value not in (None, "")
    }


def load_scope(stored: Mapping[str, Any]) -> Scope:
    values: dict[str, Any] = {
        name: tuple(each) if name in NAME_LISTS else each for name, each in stored.items()
    }
    values["target"] = Target(stored["target"])
    return Scope(**values)


def rule_values(rule: rules.Rule) -> tuple[Any, ...]:
    """The values of `RULE_FIELDS`."""
    scope = dump_scope(rule.scope)
    return rule.id, rule.kind, scope, dump_parameters(rule), rule.weight, rule.active, rule.note


def core_rule(row: Rule, *, row_id: bool = False) -> rules.Rule:
    return load_rule(
        row.kind,
        row.parameters,
        scope=load_scope(row.scope),
        weight=row.weight,
        active=row.active,
        id=str(row.pk) if row_id else row.key,
        note=row.note,
    )


def add_rule(term: Term, rule: rules.Rule) -> Rule:
    with changing(term):
        last = term.rules.aggregate(last=Max("position", default=0))["last"]
        return term.rules.create(position=last + 1, **dict(zip(RULE_FIELDS, rule_values(rule), strict=True)))


def rename_in_rules(term: Term, listed_in: str, names: Mapping[str, str | None]) -> None:
    """Follow new names in one of `NAME_LISTS`, and drop those that map to None.

    A list that loses its last name stays, empty, so the rule covers nothing rather than everything.
    """

    def followed(listed: list[str]) -> list[str]:
        renamed = (names.get(name, name) for name in listed)
        return list(dict.fromkeys(name for name in renamed if name is not None))

    changed = []
    candidates = term.rules.all() if listed_in == "rooms" else term.rules.filter(scope__has_key=listed_in)
    for rule in candidates:
        lists = [(rule.scope, listed_in)] if listed_in in rule.scope else []
        if listed_in == "rooms":
            declared = KINDS[rule.kind].parameters()
            lists += [
                (rule.parameters, name) for name in rule.parameters if declared[name].type is Type.ROOMS
            ]
        if mentions := [(owner, key) for owner, key in lists if not names.keys().isdisjoint(owner[key])]:
            for owner, key in mentions:
                owner[key] = followed(owner[key])
            changed.append((rule.scope, rule.parameters, rule.version + 1, rule.pk))
    update_rows(Rule, ["scope", "parameters", "version"], changed)
