"""Rule rows to and from the core's rules, and how they follow the names that they mention."""

from typing import Any

from django.db.models import Max

from scheduling.core import rules
from scheduling.core.rules.storage import dump_parameters, dump_scope, load_rule, load_scope
from scheduling.models import Rule, Term
from scheduling.services.transactions.lock import require_version
from scheduling.services.transactions.recording import changing

RULE_FIELDS = ("key", "kind", "scope", "parameters", "weight", "active", "note")
NAME_LISTS = ("teachers", "groups", "rooms", "elements")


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


def save_rule(row: Rule, rule: rules.Rule, *, version: int | None = None) -> None:
    with changing(row.term):
        require_version(row, version)
        for name, value in zip(RULE_FIELDS, rule_values(rule), strict=True):
            setattr(row, name, value)
        row.version += 1
        row.save()
