"""Which teachers, groups, rooms and lessons a rule names, and how it follows a new name."""

from collections.abc import Collection, Iterator, Mapping

from scheduling.core.rules import KINDS, Target
from scheduling.core.rules.parameters import Type
from scheduling.models import Rule, Term
from scheduling.services.transactions.bulk import update_rows

# Some kinds of rule have such a word as a parameter too.
_PARAMETER_TYPES = {"tag": Type.TAG, "kind": Type.LESSON_KIND}


def mentioned_names(rule: Rule, listed_in: str) -> set[str]:
    """`listed_in` is "teachers", "groups", "rooms", "elements" or "subjects"."""
    if listed_in == "subjects":
        return {rule.scope.get("subject", "")} - {""}
    return {name for names in _lists(rule, listed_in) for name in names}


def rename_in_rules(term: Term, listed_in: str, names: Mapping[str, str | None]) -> None:
    """Follow new names, and drop those that map to None.

    A list that loses its last name stays, empty, so the rule covers nothing rather than everything.
    """
    changed = []
    for rule in term.rules.all() if listed_in == "rooms" else term.rules.filter(scope__has_key=listed_in):
        if not names.keys().isdisjoint(mentioned_names(rule, listed_in)):
            for listed in _lists(rule, listed_in):
                renamed = dict.fromkeys(names.get(name, name) for name in listed)
                listed[:] = [name for name in renamed if name is not None]
            changed.append((rule.scope, rule.parameters, rule.version + 1, rule.pk))
    update_rows(Rule, ["scope", "parameters", "version"], changed)


def rename_in_filters(
    term: Term, field: str, words: Mapping[str, str], targets: Collection[str] = tuple(Target)
) -> None:
    """`field` is one that a scope holds a single word in: "subject", "kind", "tag" or "department"."""
    changed = []
    for rule in term.rules.all():
        declared = KINDS[rule.kind].parameters()
        typed = [name for name in rule.parameters if declared[name].type == _PARAMETER_TYPES.get(field)]
        places = [(rule.scope, field), *((rule.parameters, name) for name in typed)]
        stale = [(held, name) for held, name in places if held.get(name) in words]
        if stale and rule.scope.get("target", Target.LESSONS) in targets:
            for held, name in stale:
                held[name] = words[held[name]]
            changed.append((rule.scope, rule.parameters, rule.version + 1, rule.pk))
    update_rows(Rule, ["scope", "parameters", "version"], changed)


def _lists(rule: Rule, listed_in: str) -> Iterator[list[str]]:
    yield rule.scope.get(listed_in, [])
    if listed_in == "rooms":
        declared = KINDS[rule.kind].parameters()
        yield from (value for name, value in rule.parameters.items() if declared[name].type is Type.ROOMS)
