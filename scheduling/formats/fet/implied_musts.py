"""Wishes that FET treats as musts.

Before FET lets an activity break a wish on hours a day or in a row, it throws a die for each of its
people, even if the activity is locked. For a lecture to many subgroups the dice never all agree.
"""

from collections import Counter
from dataclasses import replace

from scheduling.core.problem import Problem
from scheduling.core.rules import Rule
from scheduling.core.rules.day_shape import MaxLessons, MaxRun
from scheduling.formats.fet.table import MUST_PERCENT

# FET tries a locked activity some ten thousand times a second.
_HOPELESS_CHANCE = 2e-5


def must_for_crowds(wish: Rule, problem: Problem) -> Rule | None:
    """The wish as a must, counting only the lessons for which FET would never give way."""
    if not isinstance(wish, MaxLessons | MaxRun) or wish.weight is None:
        return None
    scope, chance = wish.scope, 1 - wish.weight / MUST_PERCENT
    crowds = Counter(
        each.id for person in scope.people(problem) for each in scope.lessons_of(problem, person)
    )
    keys = tuple(key for key in problem.element if chance ** crowds[key] < _HOPELESS_CHANCE)
    if not keys:
        return None
    return replace(wish, scope=replace(scope, elements=keys), weight=None, once=False, id="", note="")


def without_musts_for_crowds(problem: Problem) -> list[Rule]:
    """The rules, less those that reading the file would make again."""
    implied = {_essence(must) for rule in problem.rules if (must := must_for_crowds(rule, problem))}
    return [rule for rule in problem.rules if not implied or _essence(rule) not in implied]


def _essence(rule: Rule) -> Rule:
    return replace(
        rule, scope=replace(rule.scope, elements=tuple(sorted(rule.scope.elements or ()))), id="", note=""
    )
