"""A term's groups and their parts, without the rest of its problem."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from scheduling.core import load
from scheduling.core.problem import Problem
from scheduling.models import GroupPart, Term


class Nesting(NamedTuple):
    names: Mapping[int, str]
    problem: Problem
    """Holds nothing but the groups."""


def read_nesting(term: Term, parts: Mapping[int, list[int]] | None = None) -> Nesting:
    """With `parts` in place of the stored ones. Raises `InputError` if a group contains itself."""
    names = dict(term.groups.order_by().values_list("pk", "name"))
    parts_of = defaultdict(list)
    for whole, part in GroupPart.objects.filter(whole__term=term).values_list("whole", "part"):
        parts_of[whole].append(part)
    parts_of.update(parts or {})
    groups = (
        load.Group(name, parts=tuple(map(names.__getitem__, parts_of[pk]))) for pk, name in names.items()
    )
    return Nesting(names, Problem(term.grid, groups=tuple(groups)))
