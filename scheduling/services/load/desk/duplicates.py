"""Find teachers, groups, rooms and subjects that were entered twice, and make them one."""

from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext_noop

from scheduling.core.text import listed
from scheduling.formats.load_table.doubts import doubtful_pairs
from scheduling.formats.load_table.names import Names
from scheduling.formats.load_table.report import Category, NamePair
from scheduling.formats.load_table.spelling import name_key
from scheduling.models import Change, Group, Term
from scheduling.services.load.desk.editing import Seen, following_groups, require_unchanged
from scheduling.services.load.desk.kinds import GROUPS, ROOMS, SUBJECTS, Kind
from scheduling.services.load.groups import linking_subgroups, rename_subgroups, set_parts
from scheduling.services.load.lessons import assign_members
from scheduling.services.load.rooms import follow_room_names, require_real_sets
from scheduling.services.load.rows import write_row, write_rows
from scheduling.services.load.rule_mentions import rename_in_rules
from scheduling.services.load.subjects import follow_subject_names
from scheduling.services.transactions.recording import mark_changed, recording
from scheduling.services.transactions.snapshots import LISTS, take_snapshots

MERGED = gettext_noop("Merged %(names)s into %(name)s")
_DETAILS = ("department", "email", "limit", "size", "building", "seats", "kind", "term_weeks")


def likely_duplicates(term: Term, kind: Kind) -> list[tuple[str, str]]:
    names = Names(kind.category, list(kind.rows(term).values_list("name", flat=True)), (), ())
    apart = different_names(term)
    pairs = (*names.merged(), *doubtful_pairs(names))
    return [(pair.name, pair.spelling) for pair in pairs if pair.unordered not in apart]


def different_names(term: Term) -> tuple[NamePair, ...]:
    """The alike names that were said, at an import, not to be one."""
    stored = term.imported_loads.in_force().values_list("different_names", flat=True).first() or ()
    return tuple(NamePair(Category(category), *names) for category, *names in stored)


def merge_rows(term: Term, kind: Kind, rows: Sequence[Seen], keep: int) -> Change:
    """Lessons, rules and pins pass to the row that is kept, and the others fill in what it leaves empty."""
    with recording(term) as change, following_groups(term, kind), linking_subgroups(term):
        found = kind.rows(term).in_bulk(list(require_unchanged(term, kind, rows)))
        kept = found.pop(keep)
        change.title = MERGED
        change.values = {"names": listed([each.name for each in found.values()]), "name": kept.name}
        for other in found.values():
            if kind.rows(term).filter(pk=other.pk).exists():  # Or it has gone as a subgroup of another.
                _absorb(term, kind, kept, other)
        if kind is ROOMS:
            require_real_sets(term)
        mark_changed(term)
    return change


def _absorb(term: Term, kind: Kind, kept: Any, other: Any) -> None:
    kept.refresh_from_db()
    details = {field: getattr(other, field) for field in _DETAILS if not getattr(kept, field, True)}
    if hasattr(kept, "limit") and kept.limit is not None:
        details.pop("limit", None)  # A limit of 0 is not an empty one.
    if hasattr(kept, "subjects"):
        details["subjects"] = list(dict.fromkeys(kept.subjects + other.subjects))
    kept.remember_names(*other.former_names, other.name)
    write_row(kept, details | {"former_names": kept.former_names}, None)
    if kind is SUBJECTS:
        follow_subject_names(term, {other.name: kept.name})
    else:
        _move_lessons(term, kind, kept.pk, other.pk)
        rename_in_rules(term, kind.listed_in, {other.name: kept.name})
    if kind is ROOMS:
        follow_room_names(term, {other.name: kept.name})
    if kind is GROUPS:
        _move_parts(term, kept, other)
    other.delete()
    if kind is GROUPS:
        rename_subgroups(kept, other.name)


def _move_lessons(term: Term, kind: Kind, kept: int, other: int) -> None:
    link, owner, member, _model = LISTS["lessonelement"][kind.listed_in]
    ids = set(link._default_manager.filter(**{member: other}).values_list(owner, flat=True))
    lists = {
        pk: dict.fromkeys(kept if each == other else each for each, _name in lesson[kind.listed_in])
        for pk, lesson in take_snapshots(term, "lessonelement", ids).items()
    }
    assign_members(kind.listed_in, lists)


def _move_parts(term: Term, kept: Group, other: Group) -> None:
    """G-1/a is the same students as G1/a. Left apart, their lessons would not clash."""
    subgroups = {name_key(part.name.removeprefix(kept.name)): part for part in _parts(kept)}
    for part in _parts(other):
        twin = subgroups.get(name_key(part.name.removeprefix(other.name)))
        if twin and twin not in (part, other) and part != kept:
            _absorb(term, GROUPS, twin, part)
    wholes = {whole: _parts(whole) for whole in other.wholes.all()}
    wholes[kept] = _parts(kept) + _parts(other)
    write_rows(Group, [other.pk, *(whole.pk for whole in wholes)], {})
    merged = {
        whole: [
            part for part in dict.fromkeys(kept if each == other else each for each in parts) if part != whole
        ]
        for whole, parts in wholes.items()
    }
    set_parts(term, merged | {other: []})


def _parts(group: Group) -> list[Group]:
    return [link.part for link in group.part_links.select_related("part")]
