"""Which teachers, groups, rooms and lessons a rule names."""

from scheduling.core.rules import KINDS
from scheduling.core.rules.parameters import Type
from scheduling.models import Rule, Term


def mentioned_names(rule: Rule, listed_in: str) -> set[str]:
    """`listed_in` is "teachers", "groups", "rooms" or "elements"."""
    names = set(rule.scope.get(listed_in, ()))
    if listed_in == "rooms":
        declared = KINDS[rule.kind].parameters()
        names.update(*(value for name, value in rule.parameters.items() if declared[name].type is Type.ROOMS))
    return names


def rules_naming(term: Term, listed_in: str, name: str) -> list[Rule]:
    candidates = term.rules.all() if listed_in == "rooms" else term.rules.filter(scope__has_key=listed_in)
    return [rule for rule in candidates if name in mentioned_names(rule, listed_in)]
