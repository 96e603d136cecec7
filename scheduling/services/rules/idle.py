"""Rules that cover nothing, and so only seem to be in force."""

from typing import cast

from django.core.cache import cache

from scheduling.core.problem import Problem
from scheduling.core.rules import Rule, Scope
from scheduling.models import Term
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.load.analysis import KEPT_SECONDS


def why_idle(rule: Rule, problem: Problem) -> str:
    """A rule for everyone is not to blame while the term has no lessons at all."""
    awaits_the_load = not problem.elements and rule.scope == Scope(rule.scope.target)
    return "" if awaits_the_load else rule.why_idle(problem)


def count_idle_rules(term: Term) -> int:
    """Of those that are switched on."""

    def count() -> int:
        problem = cached_problem(term)
        return sum(rule.active and bool(why_idle(rule, problem)) for rule in problem.rules)

    return cast(int, cache.get_or_set(f"idle-rules:{term.stamp}", count, KEPT_SECONDS))
