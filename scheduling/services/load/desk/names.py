"""The names and words that a term already uses: to suggest them, and to keep to their spelling."""

from collections.abc import Sequence
from functools import lru_cache
from heapq import nsmallest

from scheduling.core.labels import kind_name
from scheduling.formats.load_table.names import key_of
from scheduling.formats.load_table.spelling import as_cyrillic
from scheduling.models import Term
from scheduling.models.base import natural_key
from scheduling.services.load.desk.kinds import GROUPS, LESSONS, REFERRING, ROOMS, TEACHERS, Kind

MOST_SUGGESTIONS = 8
_SUBJECTS = [(LESSONS, "subject"), (TEACHERS, "subjects")]
_ROOM_KINDS = [(ROOMS, "kind"), (LESSONS, "room_kind")]
# Fields that draw on more than their own column.
_SOURCES: dict[str, list[tuple[Kind, str]]] = {
    "subject": _SUBJECTS,
    "subjects": _SUBJECTS,
    "room_kind": _ROOM_KINDS,
    "department": [(TEACHERS, "department"), (GROUPS, "department"), (LESSONS, "department")],
    **{field: [(kind, "name")] for field, kind in REFERRING.items()},
}


@lru_cache(maxsize=50_000)
def folded(text: str) -> str:
    """Without letter case, and with look-alike letters as one. SQLite can do neither for Cyrillic."""
    return as_cyrillic(text.casefold())


def known_values(term: Term, kind: Kind, field: str) -> set[str]:
    """The different texts in a field, and in others of the same meaning. Some fields hold lists of them."""
    sources = _ROOM_KINDS if (kind, field) == (ROOMS, "kind") else _SOURCES.get(field, [(kind, field)])
    return {
        text
        for source, name in sources
        for each in source.rows(term).order_by().values_list(name, flat=True).distinct()
        for text in (each if isinstance(each, list) else [each])
        if text
    }


def suggestions(term: Term, kind: Kind, field: str, typed: str) -> list[str]:
    """Those that begin with what was typed come first."""
    wanted, known = folded(typed), known_values(term, kind, field)
    if (kind, field) == (LESSONS, "kind"):
        known = set(map(kind_name, known))
    return nsmallest(
        MOST_SUGGESTIONS,
        (text for text in known if wanted in folded(text)),
        key=lambda text: (not folded(text).startswith(wanted), natural_key(text), text),
    )


def known_spellings(term: Term, kind: Kind, names: Sequence[str]) -> list[str]:
    """A name that differs from a stored one only in case, spacing, dots or look-alike letters is that one."""
    stored = kind.rows(term).order_by().values_list("name", flat=True)
    exact = set(stored.filter(name__in=names))
    key = key_of(kind.category)
    alike: dict[str, str] = {} if exact.issuperset(names) else {key(name): name for name in stored}

    def spelled(name: str) -> str:
        whole, slash, label = name.rpartition("/")
        if kind is GROUPS and key(name) not in alike and whole:
            name = alike.get(key(whole), whole) + slash + label
        return alike.setdefault(key(name), name)

    return list(dict.fromkeys(name if name in exact else spelled(name) for name in names))
