"""Start a term from a copy of another, and delete one."""

from dataclasses import replace
from datetime import date

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from scheduling.models import Term
from scheduling.services.changes import locked
from scheduling.services.problems import problem_of
from scheduling.services.terms import create_term


@transaction.atomic
def copy_term(
    source: Term, name: str, *, starts_on: date, ends_on: date, lessons: bool = True, pins: bool = False
) -> Term:
    """The grid, people, rooms and rules come along. Timetables, history and open access do not."""
    problem = problem_of(source)
    if not (lessons and pins):
        problem = replace(problem, pins=())
    if not lessons:
        general = tuple(rule for rule in problem.rules if rule.scope.elements is None)
        problem = replace(problem, elements=(), inactive_elements=(), rules=general)
    return create_term(
        name,
        starts_on=starts_on,
        ends_on=ends_on,
        time_zone=source.time_zone,
        grid=problem.grid,
        problem=problem,
        bells=source.bells,
        holidays=[day for day in source.holidays if starts_on <= date.fromisoformat(day) <= ends_on],
    )


def delete_term(term: Term) -> None:
    """For good, with its timetables and its history."""
    with locked(term):
        if term.runs.unfinished().exists():
            raise ValidationError(_("A run is working on this term. Cancel it first."), code="in_use")
        term.delete()
