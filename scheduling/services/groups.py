"""Add, change and delete groups."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from django.core.exceptions import ValidationError

from scheduling.core import load
from scheduling.core.errors import InputError
from scheduling.core.problem import Problem
from scheduling.models import Group, GroupPart, Term
from scheduling.services.changes import changing
from scheduling.services.rows import delete_named, find_or_add, write_list, write_row


def save_group(
    group: Group, *, version: int | None = None, parts: Sequence[str] | None = None, **values: Any
) -> Group:
    """Add `Group(term=term)`, or change a stored one. Parts that the term lacks are added."""
    term = group.term
    with changing(term):
        write_row(group, values, version)
        if parts is not None:
            share = group.size // max(len(parts), 1)
            rows = find_or_add(term, Group, parts, size=share, department=group.department)
            _require_sound_nesting(term, group.name, parts)
            write_list(GroupPart, {"whole": group}, "part", rows)
    return group


def delete_group(group: Group, *, version: int | None = None) -> None:
    """Its parts stay, as groups of their own."""
    with changing(group.term):
        delete_named(group, version)


def _require_sound_nesting(term: Term, name: str, parts: Sequence[str]) -> None:
    parts_of = defaultdict(list)
    for whole, part in GroupPart.objects.filter(whole__term=term).values_list("whole__name", "part__name"):
        parts_of[whole].append(part)
    parts_of[name] = list(parts)
    names = term.groups.values_list("name", flat=True)
    try:
        Problem(term.grid, groups=tuple(load.Group(each, parts=tuple(parts_of[each])) for each in names))
    except InputError as error:
        raise ValidationError({"parts": str(error)}) from None
