"""Add and change groups."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from django.core.exceptions import ValidationError

from scheduling.core.errors import InputError
from scheduling.models import Group, Term
from scheduling.services.bridge.load_reader import LoadReader
from scheduling.services.load.rows import find_or_add, write_row
from scheduling.services.transactions.recording import changing
from scheduling.services.transactions.snapshots import LISTS


def save_group(
    group: Group, *, version: int | None = None, parts: Sequence[str] | None = None, **values: Any
) -> Group:
    """Add `Group(term=term)`, or change a stored one. Parts that the term lacks are added."""
    term = group.term
    with changing(term):
        old_name = term.groups.filter(pk=group.pk).values_list("name", flat=True).first()
        write_row(group, values, version)
        if old_name and old_name != group.name:
            _rename_subgroups(group, old_name)
        if parts is not None:
            share = group.size // max(len(parts), 1)
            rows = find_or_add(term, Group, parts, size=share, department=group.department)
            set_parts(term, {group: rows})
    return group


def set_parts(term: Term, parts: Mapping[Group, Sequence[Group]]) -> None:
    """Replace the parts of groups that have just been written, so that the history has seen them."""
    try:
        nested = LoadReader(term).groups_alone()
        wanted = {whole.name: tuple(part.name for part in rows) for whole, rows in parts.items()}
        groups = (replace(each, parts=wanted.get(each.name, each.parts)) for each in nested.groups)
        replace(nested, groups=tuple(groups))  # A problem refuses a group that contains itself.
    except InputError as error:
        raise ValidationError({"parts": str(error)}) from None
    LISTS["group"]["parts"].replace({whole.pk: [part.pk for part in rows] for whole, rows in parts.items()})


def _rename_subgroups(group: Group, old_name: str) -> None:
    """When G1 becomes G5, G1/a becomes G5/a, unless that name is taken."""
    inner = list(group.parts.all())
    for part in dict.fromkeys([*inner, *Group.objects.filter(wholes__in=inner)]):
        name = group.name + part.name.removeprefix(old_name)
        if part.name.startswith(f"{old_name}/") and not group.term.groups.filter(name=name).exists():
            write_row(part, {"name": name}, None)
