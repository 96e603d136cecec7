"""Add and change groups, and keep each subgroup in the group that its name says."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace
from typing import Any

from django.core.exceptions import ValidationError

from scheduling.core.errors import InputError
from scheduling.formats.load_table.spelling import name_key
from scheduling.formats.load_table.subgroups import named_wholes, nested, stems
from scheduling.models import Group, GroupPart, Term
from scheduling.services.bridge.load_reader import LoadReader
from scheduling.services.load.frequency import require_in_term
from scheduling.services.load.rows import find_or_add, write_row, write_rows
from scheduling.services.transactions.recording import changing
from scheduling.services.transactions.snapshots import LISTS

_linking: ContextVar[bool] = ContextVar("linking", default=False)


def save_group(
    group: Group, *, version: int | None = None, parts: Sequence[str] | None = None, **values: Any
) -> Group:
    """Add `Group(term=term)`, or change a stored one. Parts that the term lacks are added."""
    term = group.term
    with changing(term), linking_subgroups(term):
        old_name = term.groups.filter(pk=group.pk).values_list("name", flat=True).first()
        write_row(group, values, version)
        require_in_term(term, values.get("term_weeks", ()), "group", [group.pk])
        if parts is not None:
            share = group.size // max(len(parts), 1)
            rows = find_or_add(term, Group, parts, size=share, department=group.department)
            set_parts(term, {group: rows})
        if old_name and old_name != group.name:
            rename_subgroups(group, old_name)
    group.refresh_from_db(fields=["version"])
    return group


def find_or_add_groups(term: Term, names: Sequence[str]) -> list[Group]:
    if term.groups.filter(name__in=names).count() == len(set(names)):
        return find_or_add(term, Group, names)
    with linking_subgroups(term):
        return find_or_add(term, Group, names)


def set_parts(term: Term, parts: Mapping[Group, Sequence[Group]]) -> None:
    """Replace the parts of groups that have just been written, so that the history has seen them."""
    _require_sound(term, {whole.name: [part.name for part in rows] for whole, rows in parts.items()})
    LISTS["group"]["parts"].replace({whole.pk: [part.pk for part in rows] for whole, rows in parts.items()})


@contextmanager
def linking_subgroups(term: Term, *, settled: Collection[int] = ()) -> Iterator[None]:
    """Put it around whatever adds, renames or removes groups. One inside another joins it.

    Two groups are linked at the moment that their names come to be such as G1 and G1/a. So two that a FET
    file or the office has left apart stay apart, as do any two whose ids are both `settled`.
    """
    if _linking.get():
        yield
        return
    before, entered = _wholes_by_id(_names(term)), _linking.set(True)
    try:
        yield
    finally:
        _linking.reset(entered)
    names = _names(term)
    if new := {
        part: whole
        for part, whole in _wholes_by_id(names).items()
        if before.get(part) != whole and not (part in settled and whole in settled)
    }:
        _link(term, names, new, before)


def rename_subgroups(group: Group, old_name: str) -> None:
    """When G1 becomes G5, G1/a becomes G5/a and G1/a/x becomes G5/a/x, unless that name is taken."""
    below: dict[Group, None] = {}
    level = [group]
    while level := list(Group.objects.filter(wholes__in=level).distinct()):
        below |= dict.fromkeys(level)
    for part in below:
        stem = next((each for each in stems(part.name) if name_key(each) == name_key(old_name)), "")
        name = group.name + part.name.removeprefix(stem)
        if stem and not group.term.groups.filter(name=name).exists():
            write_row(part, {"name": name}, None)


def _link(term: Term, names: Mapping[int, str], new: Mapping[int, int], old: Mapping[int, int]) -> None:
    """A subgroup leaves the group that its name said before: G1/a, renamed G2/a, is no longer in G1."""
    parts: dict[str, list[str]] = {name: [] for name in names.values()}
    left = set()
    for whole, part in GroupPart.objects.filter(whole__term=term).values_list("whole", "part"):
        if part in new and old.get(part) == whole:
            left.add(names[whole])
        else:
            parts[names[whole]].append(names[part])
    wholes = {names[part]: names[whole] for part, whole in sorted(new.items())}
    if changed := {name: parts[name] for name in left} | nested(parts, wholes):
        _require_sound(term, changed)
        ids = {name: pk for pk, name in names.items()}
        write_rows(Group, [ids[name] for name in changed], {})
        LISTS["group"]["parts"].replace({ids[name]: [ids[n] for n in own] for name, own in changed.items()})


def _require_sound(term: Term, parts: Mapping[str, Sequence[str]]) -> None:
    try:
        problem = LoadReader(term).groups_alone()
        groups = (replace(g, parts=tuple(parts[g.name])) if g.name in parts else g for g in problem.groups)
        replace(problem, groups=tuple(groups))  # A problem refuses a group that contains itself.
    except InputError as error:
        raise ValidationError({"parts": str(error)}) from None


def _names(term: Term) -> dict[int, str]:
    return dict(term.groups.order_by().values_list("pk", "name"))


def _wholes_by_id(names: Mapping[int, str]) -> dict[int, int]:
    ids = {name: pk for pk, name in names.items()}
    return {ids[part]: ids[whole] for part, whole in named_wholes(ids).items()}
