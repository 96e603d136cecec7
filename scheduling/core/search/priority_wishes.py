"""Wishes that even a first timetable has to heed."""

from collections import Counter
from dataclasses import replace

from scheduling.core.check import check
from scheduling.core.problem import Problem
from scheduling.core.rules import Rule
from scheduling.core.rules.lesson_pairs import DaysApart
from scheduling.core.timetable import Timetable

_HEAVY_WEIGHT = 99.5


def with_priority_wishes_as_musts(problem: Problem) -> Problem | None:
    """The problem with its all-or-nothing wishes as musts, or `None` if it has none.

    A limit that is charged once, however far it is exceeded, gives annealing no slope to follow back.
    Where one lesson can break it for several people, it is also among the dearest to break.
    """
    rules = tuple(
        replace(rule, weight=None) if _is_all_or_nothing(rule, problem) else rule for rule in problem.rules
    )
    return None if rules == problem.rules else replace(problem, rules=rules)


def with_only_heavy_spacing(problem: Problem) -> Problem | None:
    """The problem with no rule but its heavy wishes for days between lessons, or `None` if it has none."""
    heavy = tuple(
        rule for rule in problem.rules if isinstance(rule, DaysApart) and (rule.weight or 0) >= _HEAVY_WEIGHT
    )
    return replace(problem, rules=heavy) if heavy else None


def has_huddle(spacing: Problem, timetable: Timetable) -> bool:
    """Whether a meeting is too near to two others, against those wishes.

    FET throws a die for each such breach, and in practice refuses the timetable even when it is locked.
    """
    times = Counter(meeting for breach in check(spacing, timetable).breaches for meeting in breach.meetings)
    return any(count > 1 for count in times.values())


def _is_all_or_nothing(rule: Rule, problem: Problem) -> bool:
    if not (rule.active and rule.weight and getattr(rule, "once", False)):
        return False
    scope = rule.scope
    return any(len(scope.people_among(problem, problem.people_of[key])) > 1 for key in scope.ids(problem))
