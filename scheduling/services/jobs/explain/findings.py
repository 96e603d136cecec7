"""Conflicts in words, as plain JSON values. They keep their meaning whatever becomes of the load."""

from collections.abc import Sequence
from typing import Any, TypedDict

from scheduling.core.problem import Problem
from scheduling.core.proofs.conflict import Conflict
from scheduling.core.rules.base import name_meeting


class OfferedFix(TypedDict):
    """A fix that was tried. `number` counts through the whole explanation, from 1."""

    number: int
    sentence: str
    completes: bool
    fix: dict[str, Any]


class Finding(TypedDict):
    cause: str
    headline: str
    sentence: str
    minimal: bool
    lists_all: bool
    """Whether the lessons are all of those that the headline counts."""
    all_tried: bool
    """Whether there was time to try every change."""
    lessons: list[dict[str, str]]
    rules: list[dict[str, Any]]
    pins: list[str]
    fixes: list[OfferedFix]


def findings_of(problem: Problem, conflicts: Sequence[Conflict]) -> list[Finding]:
    """`problem` must have been read with its rules' row ids."""
    return [_finding(problem, conflict) for conflict in conflicts]


def _finding(problem: Problem, conflict: Conflict) -> Finding:
    # A must that comes with a wish has no row of its own.
    owners = {implied: rule for rule in problem.rules for implied in rule.implied()}
    return {
        "cause": conflict.cause.value,
        "headline": conflict.headline(problem),
        "sentence": conflict.sentence(problem),
        "minimal": conflict.minimal,
        "lists_all": not conflict.unlisted,
        "all_tried": False,
        "lessons": [{"key": key, "label": problem.element[key].label} for key in conflict.elements],
        "rules": [
            {"id": int(owners.get(rule, rule).id), "sentence": rule.sentence(problem)}
            for rule in conflict.rules
        ],
        "pins": [name_meeting(problem, pin) for pin in conflict.pins],
        "fixes": [],
    }
