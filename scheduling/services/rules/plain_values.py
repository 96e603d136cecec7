"""Add or change a rule from plain values, as a program sends them."""

from collections.abc import Iterable
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from scheduling.core import rules
from scheduling.core.problem import Problem
from scheduling.core.rules import KINDS
from scheduling.core.rules.parameters import Type
from scheduling.models import Rule
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.bridge.rule_rows import NAME_LISTS, add_rule, core_rule, save_rule
from scheduling.services.transactions.bulk import storable
from scheduling.services.transactions.lock import locked, require_version


def save_rule_values(row: Rule, *, version: int | None = None, **values: Any) -> Rule:
    """Add `Rule(term=term)`, or change a stored one. What it is given must exist in the term."""
    term = row.term
    with locked(term):
        if row.pk:
            require_version(row, version)
        for name, value in values.items():
            setattr(row, name, value)
        row.scope = {"target": KINDS[row.kind].targets[0], **row.scope}
        rule, problem = core_rule(row), cached_problem(term)
        if "scope" in values:
            for listing in NAME_LISTS:
                _require_known(getattr(rule.scope, listing) or (), listing, problem, f"scope.{listing}")
        if "parameters" in values:
            _require_sound_parameters(rule, problem)
        if not row.pk:
            return add_rule(term, rule)
        save_rule(row, rule)
    return row


def _require_known(names: Iterable[str], listing: str, problem: Problem, field: str) -> None:
    """A misspelt name would silently cover nobody."""
    if listing == "elements":
        known = {each.id for each in problem.elements + problem.inactive_elements}
    else:
        known = {each.name for each in getattr(problem, listing)}
    for name in names:
        if name not in known:
            raise ValidationError({field: _("“%(name)s” is not in this term.") % {"name": name[:80]}})


def _require_sound_parameters(rule: rules.Rule, problem: Problem) -> None:
    grid = problem.grid
    for name, parameter in rule.parameters().items():
        value, field = getattr(rule, name), f"parameters.{name}"
        if parameter.type is Type.ROOMS:
            _require_known(value, "rooms", problem, field)
        elif parameter.type in (Type.TAG, Type.LESSON_KIND):
            storable(value)
        elif (parameter.type is Type.CELLS and not all(cell in grid for cell in value)) or (
            parameter.type is Type.PERIODS and not all(period < grid.periods for period in value)
        ):
            raise ValidationError({field: _("Choose only weeks, days and periods that the grid has.")})
