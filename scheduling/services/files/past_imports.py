"""Find what a file is a correction of: the file before it, or the export that it was made from."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from django.db.models import Count, Exists, Max, QuerySet
from django.utils.translation import gettext_noop

from scheduling.formats.load_table.list_rows import ListOf, Lists
from scheduling.models import Change, ImportedLoad, Term
from scheduling.services.bridge.load_rewinding import load_after
from scheduling.services.bridge.load_state import LoadState

IMPORTED = gettext_noop("Imported %(name)s")
IMPORTED_EXPORT = gettext_noop("Imported the corrected export %(name)s")
IMPORTED_LISTS = gettext_noop("Imported the lists in %(name)s")
# In the place of an export's mark, for a FET file that Setka wrote.
WHOLE_TERM = "fet"
# And for a file with lists and no lessons, which the next load must not be compared with.
ONLY_LISTS = "lists"


class Baseline(NamedTuple):
    load: LoadState
    brings_own_rules: bool


def export_mark(term: Term) -> str:
    """It names the term and its latest change. No spreadsheet takes it for a number or a date."""
    return f"{_mark_of(term)}{term.changes.aggregate(last=Max('pk', default=0))['last']}"


def own_export(term: Term, mark: str) -> str:
    """The mark, if it is one of this term's. To any other term an export is a file from outside."""
    number = mark.removeprefix(_mark_of(term))
    is_own = number != mark and number.isdecimal() and len(number) < 18
    return mark if is_own and term.changes.filter(pk=int(number)).exists() else ""


def baseline_of(term: Term, now: LoadState, export: str = "") -> Baseline | None:
    """An export has a line of corrections of its own. To a file from outside, those are hand edits."""
    change = import_without_record(term)
    if stored := term.imported_loads.in_force().filter(export=export).first():
        return Baseline(LoadState.unpacked(bytes(stored.content)), stored.brings_own_rules)
    if export:
        change_id, is_whole = int(export.removeprefix(_mark_of(term))), False
    elif change:
        change_id, is_whole = change.pk, change.values["name"].lower().endswith((".fet", ".ctt"))
    else:
        return None
    load = load_after(term, change_id, now)
    # What the term knew of its teachers need not have come from a table, which only hints at departments.
    of_table = LoadState(load.grid, load.lessons, groups=load.groups, rooms=load.rooms if export else {})
    return Baseline(load if is_whole else of_table, is_whole)


def listed_before(term: Term, now: LoadState, export: str = "") -> Lists:
    """All that lists have stated, the later over the earlier. An export stated all that the term had."""
    records = term.imported_loads.in_force().filter(export__in=[export] if export else ["", ONLY_LISTS])
    stated = list(records.values_list("lists", flat=True))[::-1]
    if export:
        load = load_after(term, int(export.removeprefix(_mark_of(term))), now)
        stated.insert(0, {of: {name: vars(row) for name, row in getattr(load, of).items()} for of in ListOf})
    return _in_turn(stated)


def _in_turn(stated: Iterable[Mapping[Any, Any]]) -> Lists:
    """JSON has made lists of the tuples."""

    def frozen(value: Any) -> Any:
        return tuple(map(frozen, value)) if isinstance(value, list) else value

    lists: dict[ListOf, dict[str, dict[str, Any]]] = {}
    for of, rows in (each for one in stated for each in one.items()):
        for name, values in rows.items():
            row = lists.setdefault(ListOf(of), {}).setdefault(name, {})
            row.update({field: frozen(value) for field, value in values.items()})
    return lists


def import_without_record(term: Term) -> Change | None:
    """The last import from outside, if Setka 1.0.0 made it and so kept no `ImportedLoad`."""
    recorded = Exists(term.imported_loads.in_force().filter(export=""))
    return _standing_imports(term).filter(~recorded, title=IMPORTED).first()


def keep_baseline(term: Term, record: ImportedLoad, change: Change | None) -> None:
    """An import that changed nothing is not in the history, and goes with the one before it."""
    also = (IMPORTED_LISTS,) if record.export == ONLY_LISTS else ()
    record.term, record.change = term, change or _standing_imports(term, *also).first()
    replaced = term.imported_loads.filter(change=record.change, export=record.export)
    record.lists = _in_turn([*replaced.values_list("lists", flat=True), record.lists])
    replaced.delete()
    record.save()


def _standing_imports(term: Term, *also: str) -> QuerySet[Change]:
    imports = term.changes.filter(title__in=(IMPORTED, IMPORTED_EXPORT, *also))
    return imports.alias(undone=Count("reversals") % 2).filter(undone=0).order_by("-id")


def _mark_of(term: Term) -> str:
    return f"t{term.uid.hex[:8]}-"
