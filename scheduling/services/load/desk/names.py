"""The names and words that a term already uses: to suggest them, and to keep to their spelling."""

from collections.abc import Collection
from functools import lru_cache
from heapq import nsmallest

from scheduling.core.labels import kind_name
from scheduling.core.load import subgroup_name
from scheduling.formats.load_table.names import key_of
from scheduling.formats.load_table.spelling import Exact, as_cyrillic
from scheduling.formats.load_table.subgroups import BARE_SUFFIX
from scheduling.models import Term
from scheduling.models.base import natural_key
from scheduling.services.load.desk.kinds import (
    GROUPS,
    LESSONS,
    REFERRING,
    ROOMS,
    SUBJECTS,
    TEACHERS,
    Kind,
    Values,
)
from scheduling.services.load.retyping import holders

MOST_SUGGESTIONS = 8
_SUBJECTS = [(SUBJECTS, "name")]
_ROOM_KINDS = [(ROOMS, "kind"), (LESSONS, "room_kind")]
# Fields that draw on more than their own column.
_SOURCES: dict[str, list[tuple[Kind, str]]] = {
    "subject": _SUBJECTS,
    "subjects": _SUBJECTS,
    "room_kind": _ROOM_KINDS,
    "department": [(TEACHERS, "department"), (GROUPS, "department"), (LESSONS, "department")],
    **{field: [(kind, "name")] for field, kind in REFERRING.items()},
}
_SPELLED = {*_SOURCES, "kind", "tags", "building"}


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


class Speller:
    """A name that differs from a stored one only in case, spacing, dots or look-alike letters is that one.

    It remembers what it has met, so the rows of one paste also agree with each other.
    """

    def __init__(self, term: Term, kind: Kind) -> None:
        self.term, self.kind = term, kind
        self._stored: dict[str, set[str]] = {}
        self._alike: dict[str, dict[str, str]] = {}

    def spelled(self, values: Values, ids: Collection[int] = ()) -> Values:
        """`ids` are the rows that get the values."""
        spelled = dict(values)
        for field, value in values.items():
            if field in _SPELLED and isinstance(value, list):
                spelled[field] = list(dict.fromkeys(self._name(field, name, ids) for name in value))
            elif isinstance(value, str):
                spelled[field] = self._name(field, value, ids) if value and field in _SPELLED else str(value)
        return spelled

    def _name(self, field: str, name: str, ids: Collection[int]) -> str:
        if field not in self._stored:
            self._stored[field] = known_values(self.term, self.kind, field)
        if isinstance(name, Exact) or name in self._stored[field]:
            return str(name)
        key = key_of(REFERRING.get(field, SUBJECTS).category)
        if field not in self._alike:
            self._alike[field] = {key(each): each for each in sorted(self._stored[field])}
        alike = self._alike[field]
        if REFERRING.get(field) is GROUPS and key(name) not in alike:
            bare = BARE_SUFFIX.fullmatch(name)
            whole, _slash, label = (bare[1], "", bare[2] or bare[3]) if bare else name.rpartition("/")
            name = subgroup_name(alike[key(whole)], label) if key(whole) in alike else name
        known = alike.setdefault(key(name), name)
        return name if known == name or self._is_respelt(field, known, ids) else known

    def _is_respelt(self, field: str, word: str, ids: Collection[int]) -> bool:
        """Whether these are all the rows that hold it, so that their editor means to correct it."""
        if not ids or field in REFERRING or field == "subjects":
            return False
        held = holders(self.term, self.kind.model, field).get(word)
        return held is not None and held <= set(ids)
