"""Bring lists of rooms, teachers and groups into a term. A list adds and changes rows, and removes none."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from scheduling.formats.load_table.list_rows import ROW_TYPES, ListOf, Lists, Stated, mentioned, with_stated
from scheduling.services.bridge.load_state import LoadState
from scheduling.services.files.hand_edits import HandEdit, RowMerger, Side, differing


class MergedLists(NamedTuple):
    load: LoadState
    said: Lists
    """What the next lists are to be compared with."""
    edits: list[HandEdit]


def merge_lists(
    term: LoadState, lists: Lists, base: Lists, answers: Mapping[str, Side], only_named: Collection[str]
) -> MergedLists:
    """A list has its way in a field that no list has stated before.

    The rooms in `only_named` are in the term only because a load named them. Once listed, they are anyone's.
    """
    merger, said = RowMerger(answers), {}
    for of, listed in lists.items():
        rows, said[of] = dict(getattr(term, of)), dict[str, Stated]()
        for name, stated in listed.items():
            earlier = base.get(of, {}).get(name)
            if of is ListOf.ROOMS and earlier is None and name in only_named and name in rows:
                rows[name] = replace(rows[name], general=True)
            row, said[of][name] = _merged(merger, ROW_TYPES[of](name), rows.get(name), stated, earlier)
            if row:
                rows[name] = row
        changes: dict[str, Any] = {of: mentioned(of, rows)}
        term = replace(term, **changes)
    return MergedLists(term, said, merger.edits)


def without_listed(load: LoadState, lists: Lists) -> LoadState:
    """Where a file's load and its lists both speak of a row, the list is the one that is heard."""

    def unsaid(row: Any, stated: Stated) -> Any:
        blank = vars(type(row)(row.name))
        fields = (field for field, value in stated.items() if value is not None)
        return replace(row, **{each: blank[each] for each in fields if each not in ("parts", "general")})

    changes: dict[str, Any] = {
        of: {name: unsaid(row, listed.get(name, {})) for name, row in getattr(load, of).items()}
        for of, listed in lists.items()
    }
    return replace(load, **changes)


def _merged(merger: RowMerger, blank: Any, ours: Any, stated: Stated, earlier: Stated | None) -> Any:
    """The row for the term, if it is to have one, and what the list is taken to have said of it."""
    if not ours:
        row = with_stated(blank, stated)
        if earlier is None:
            return row, stated
        is_corrected = bool(differing(vars(row), vars(with_stated(blank, _of_fields(earlier, stated)))))
        answer = merger.note_presence(row, in_term=False, is_disputed=is_corrected)
        return row if answer is Side.FILE else None, earlier if is_corrected and not answer else stated
    # An empty cell takes back what an earlier list gave, and nothing else.
    had = {field: value for field, value in _of_fields(earlier or {}, stated).items() if value is not None}
    theirs = with_stated(replace(ours, **{field: getattr(blank, field) for field in had}), stated)
    base = replace(ours, **had)
    if "parts" in had:  # A subgroup that was cut loose could have its lesson at the same time as its group.
        own = (part for part in ours.parts if part.startswith(f"{ours.name}/") and part in base.parts)
        theirs = replace(theirs, parts=tuple(dict.fromkeys([*theirs.parts, *own])))
    row, unsettled = merger.merge(base, ours, theirs)
    return row, {**stated, **(unsettled or {})}


def _of_fields(values: Stated, stated: Stated) -> Stated:
    return {field: value for field, value in values.items() if field in stated}
