"""Wishes that the search first tries to keep outright."""

from dataclasses import replace

from scheduling.core.problem import Problem
from scheduling.core.rules import Rule


def with_firm_wishes(problem: Problem) -> Problem | None:
    """The problem with such wishes as musts, or `None` if it has none.

    A limit that is charged once, however far it is exceeded, gives annealing no slope to follow back.
    Where one lesson can break it for several people, it is also among the dearest to break.
    """
    rules = tuple(replace(rule, weight=None) if _is_firm(rule, problem) else rule for rule in problem.rules)
    return None if rules == problem.rules else replace(problem, rules=rules)


def _is_firm(rule: Rule, problem: Problem) -> bool:
    if not (rule.active and rule.weight and getattr(rule, "once", False)):
        return False
    scope = rule.scope
    return any(len(scope.people_among(problem, problem.people_of[key])) > 1 for key in scope.ids(problem))
