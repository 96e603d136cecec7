"""A problem has no list of subjects. A term has a row for each one that anything in it names."""

from collections.abc import Iterable

from django.db.models import Max

from scheduling.core.problem import Problem
from scheduling.models import Subject, Term
from scheduling.models.base import NAME_LENGTH, natural_key
from scheduling.services.transactions.bulk import delete_rows, insert_rows


def register_subjects(term: Term, names: Iterable[str]) -> None:
    """Add those that the term lacks. Call it while `recording`."""
    wanted = dict.fromkeys(name for name in names if 0 < len(name) <= NAME_LENGTH)
    stored = set(term.subjects.order_by().values_list("name", flat=True)) if wanted else set()
    if new := [name for name in wanted if name not in stored]:
        last = term.subjects.aggregate(last=Max("position", default=-1))["last"]
        rows = ((term.pk, name, natural_key(name), last + n) for n, name in enumerate(new, 1))
        insert_rows(Subject, ("term", "name", "sort_key", "position"), rows)


def store_subjects(term: Term, before: Problem, problem: Problem) -> None:
    """A subject that leaves the load goes with it. One that was entered ahead of its lessons stays."""
    named = _subjects_in(problem)
    left = _subjects_in(before).keys() - named.keys()
    delete_rows(Subject, "id", [pk for pk, name in term.subjects.values_list("pk", "name") if name in left])
    register_subjects(term, named)


def _subjects_in(problem: Problem) -> dict[str, None]:
    taught = (each.subject for each in problem.elements + problem.inactive_elements)
    offered = (name for each in problem.teachers for name in each.subjects)
    return dict.fromkeys([*taught, *offered, *(rule.scope.subject for rule in problem.rules)])
