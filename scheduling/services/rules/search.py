"""Find rules and kinds of rule by their words, and by the names that FET gives them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import MISSING, fields
from functools import cache
from typing import Any, NamedTuple

from django.utils.translation import get_language, gettext
from django.utils.translation import gettext_lazy as _

from scheduling.core.grid import Cell
from scheduling.core.problem import Problem
from scheduling.core.rules import KINDS, Family, Rule, Scope
from scheduling.core.rules.memo import per_problem
from scheduling.core.rules.parameters import Type
from scheduling.formats.fet.table import TYPES
from scheduling.services.rules.idle import why_idle

FAMILY_TITLES = {
    Family.WHEN: _("When"),
    Family.SHAPE: _("Shape of the day and week"),
    Family.BETWEEN: _("Between lessons"),
    Family.WHERE: _("Where"),
}


class Worded(NamedTuple):
    rule: Rule
    sentence: str
    why_idle: str
    text: str
    """All that a search looks through: also the names that the sentence cuts short."""


def kinds_in_order() -> list[type[Rule]]:
    return [kind for family in Family for kind in KINDS.values() if kind.family is family]


@cache
def fet_types() -> Mapping[str, Sequence[str]]:
    """For each kind's name, the types of FET constraint that are read as it."""
    found = defaultdict(list)
    for tag, row in TYPES.items():
        found[row.kind.kind].append(tag)
    return dict(found)


def find_rules(problem: Problem, query: str = "") -> list[Worded]:
    """The rules that have every word of the query, by family and kind. A FET type stands for its kind."""
    found = _worded(problem, get_language())
    kinds = {tag.casefold().removeprefix("constraint"): row.kind.kind for tag, row in TYPES.items()}
    for word in query.casefold().split():
        kind = kinds.get(word.removeprefix("constraint"))
        text = f"{word} " if word.startswith("#") else word  # Lesson 12 is not lesson 120.
        found = [each for each in found if text in each.text or each.rule.kind == kind]
    return found


def kind_text(kind: type[Rule]) -> str:
    return " ".join([gettext(kind.title), *fet_types().get(kind.kind, ())]).casefold()


def example_of(kind: type[Rule]) -> Rule:
    """A rule of the kind, to show what it can ask."""
    declared = kind.parameters()
    samples: dict[Type, Any] = {
        Type.TAG: "…",
        Type.ROOMS: ("…",),
        Type.CELLS: frozenset({Cell(0, 0, 0)}),
    }
    values = {
        each.name: samples.get(declared[each.name].type, max(declared[each.name].least, 3))
        for each in fields(kind)
        if each.name in declared and each.default is MISSING
    }
    return kind(scope=Scope(kind.targets[0]), **values)


@per_problem
def _worded(problem: Problem, _language: str | None) -> list[Worded]:
    by_kind = defaultdict(list)
    for rule in problem.rules:
        by_kind[rule.kind].append(rule)
    found = []
    for kind in kinds_in_order():
        title = gettext(kind.title)
        for rule in by_kind[kind.kind]:
            sentence = rule.sentence(problem)
            text = " ".join([sentence, title, rule.note, *_names(rule, problem), ""])
            found.append(Worded(rule, sentence, why_idle(rule, problem), text.casefold()))
    return found


def _names(rule: Rule, problem: Problem) -> Iterator[str]:
    scope = rule.scope
    for names in (scope.teachers, scope.groups, scope.rooms):
        yield from names or ()
    for key in scope.elements or ():
        yield f"#{key}"
        if element := problem.element.get(key):
            yield from (element.subject, *element.teachers, *element.groups)
    for name, parameter in rule.parameters().items():
        if parameter.type is Type.ROOMS:
            yield from getattr(rule, name)
