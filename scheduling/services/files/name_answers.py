"""What a term remembers about the names in its files: renames, merges, and the answers given in previews."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Self

from django.db.models import Q

from scheduling.core.load import subgroup_name
from scheduling.formats.load_table import Category, Choices, NamePair
from scheduling.models import Change, ChangedRow, ImportedLoad, Term
from scheduling.services.files.past_imports import import_without_record
from scheduling.services.files.respelling import NewNames
from scheduling.services.load.desk.duplicates import MERGED, different_names
from scheduling.services.load.groups import save_group
from scheduling.services.load.rooms import save_room
from scheduling.services.load.subjects import save_subject
from scheduling.services.load.teachers import save_teacher
from scheduling.services.transactions.bulk import update_rows
from scheduling.services.transactions.snapshots import TABLES

# The names that are rows. The history calls their tables as the categories are called.
SAVE: dict[Category, Callable[..., Any]] = {
    Category.TEACHER: save_teacher,
    Category.GROUP: save_group,
    Category.ROOM: save_room,
    Category.SUBJECT: save_subject,
}


@dataclass(frozen=True)
class NameMemory:
    same: tuple[NamePair, ...]
    """Each spelling that the term no longer uses, with the name that it uses instead."""
    different: tuple[NamePair, ...]

    @classmethod
    def of(cls, term: Term) -> Self:
        stored = term.imported_loads.in_force().values_list("same_names", flat=True).first() or ()
        same = [NamePair(Category(category), *names) for category, *names in stored]
        since = import_without_record(term)
        for category in SAVE:
            rows = list(_rows(term, category).values_list("pk", "name", "former_names"))
            present = {name for _pk, name, _former in rows}
            former = _former_since(since, category, {pk: name for pk, name, _former in rows}) if since else {}
            former |= {old: name for _pk, name, names in rows for old in names}
            same += (NamePair(category, old, name) for old, name in former.items() if old not in present)
        return cls(tuple(same), different_names(term))

    def without(self, apart: Iterable[NamePair]) -> Self:
        """With these pairs as different names. A group's subgroups go with it."""
        parted = dict.fromkeys(pair.unordered for pair in apart)

        def is_parted(pair: NamePair) -> bool:
            wholes = (name.rpartition("/")[0] for name in pair[1:])
            return pair.unordered in parted or NamePair(pair.category, *wholes).unordered in parted

        same = tuple(pair for pair in self.same if not is_parted(pair))
        return type(self)(same, tuple(dict.fromkeys([*self.different, *parted])))

    def after(self, choices: Choices, renames: NewNames) -> Self:
        """What there is to remember once a file is imported with these answers."""
        kept = self.without(choices.apart)
        same = (
            pair._replace(name=renames.get(pair.category, {}).get(pair.name, pair.name))
            for pair in (*kept.same, *choices.merges, *pairs_of(renames))
        )
        latest = {pair[:2]: pair for pair in same}.values()
        return type(self)(tuple(pair for pair in latest if pair.spelling != pair.name), kept.different)

    @property
    def former_names(self) -> NewNames:
        names = new_names(self.same)
        groups = names[Category.GROUP]
        # A table says G1 and "a", and by then its G1 has been read as G5.
        for old, name in list(groups.items()):
            whole, _slash, label = old.rpartition("/")
            if whole in groups and (implied := subgroup_name(groups[whole], label)) != name:
                groups.setdefault(implied, name)
        return names

    def store(self, term: Term, record: ImportedLoad) -> None:
        """Write it to the rows that it is about, and the rest into the record. Call it while `recording`."""
        former = defaultdict(list)
        for category, spelling, name in self.same:
            former[category, name].append(spelling)
        for category in SAVE:
            rows = list(_rows(term, category).values_list("pk", "name", "former_names"))
            present = {name for _pk, name, _former in rows}
            parted = {
                pair[1:] for each in self.different for pair in (each, each.turned) if each[0] == category
            }
            changed = []
            for pk, name, had in rows:
                kept = (old for old in had if (old, name) not in parted)
                new = (old for old in former.get((category, name), ()) if old not in present)
                if set(names := list(dict.fromkeys([*kept, *new]))) != set(had):
                    changed.append((names, pk))
            update_rows(TABLES[category], ["former_names"], changed)
        record.same_names = [pair for pair in self.same if pair.category not in SAVE]
        record.different_names = self.different


def new_names(pairs: Iterable[NamePair]) -> dict[Category, dict[str, str]]:
    names: dict[Category, dict[str, str]] = {category: {} for category in Category}
    for category, spelling, name in pairs:
        names[category][spelling] = name
    return names


def pairs_of(names: NewNames) -> list[NamePair]:
    return [NamePair(category, *pair) for category, each in names.items() for pair in each.items()]


def with_subgroups_renamed(renames: Iterable[NamePair], groups: Iterable[str]) -> NewNames:
    """When G1 becomes G-1, G1/a becomes G-1/a."""
    names = new_names(renames)
    wholes, labels = names[Category.GROUP], names[Category.SUBGROUP]
    for name in sorted(groups, key=len) if wholes or labels else ():
        whole, slash, label = name.rpartition("/")
        if slash and (new := subgroup_name(wholes.get(whole, whole), labels.get(label, label))) != name:
            wholes.setdefault(name, new)
    return names


def rename_rows(term: Term, renames: NewNames) -> None:
    """As by hand, so that links and drafts follow. A row whose new name is taken is left to be merged."""
    for category, save in SAVE.items():
        # Subgroups first, or they would follow their groups before they are found.
        for old, name in sorted(renames.get(category, {}).items(), key=lambda pair: -len(pair[0])):
            rows = {row.name: row for row in _rows(term, category).filter(name__in=(old, name))}
            if rows.keys() == {old}:
                rows[old].term = term
                save(rows[old], name=name)


def _rows(term: Term, category: Category) -> Any:
    return TABLES[category]._default_manager.filter(term=term).order_by()


def _former_since(change: Change, category: Category, names: dict[int, str]) -> dict[str, str]:
    """Setka 1.0.0 kept no former names, but its history tells of those since its last import."""
    since = ChangedRow.objects.filter(
        Q(action=ChangedRow.Action.CHANGED) | Q(action=ChangedRow.Action.REMOVED, change__title=MERGED),
        change__term=change.term_id,
        change__gt=change.pk,
        change__origin=None,
        table=category.value,
        before__has_key="name",
    )
    former: dict[str, str] = {}
    present = set(names.values())
    for pk, before, values in since.order_by("-id").values_list("row_id", "before", "change__values"):
        old, kept = before["name"], values.get("name", "")
        if "/" in old and "/" not in kept:  # A subgroup that was merged along with its group.
            kept = subgroup_name(kept, old.rpartition("/")[2])
        if (name := names.get(pk) or former.get(kept, kept)) in present:
            former.setdefault(old, name)
    return former
