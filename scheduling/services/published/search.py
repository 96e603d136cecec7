"""Find a group, teacher or room by a part of its name."""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache

from scheduling.models import Participant
from scheduling.models.base import natural_key
from scheduling.services.published.dated.published_term import PublishedTerm

LONGEST_QUERY = 100


def search_participants(published: PublishedTerm, query: str, role: str = "") -> list[Participant]:
    """Those whose name has every word of the query, whatever the case, accents and punctuation.

    An exact match comes first, and then the names that begin with the query. Last come those who
    were once called so.
    """
    words = [_plain(word) for word in query[:LONGEST_QUERY].split()]
    roles = [each for each in Participant.Role.values if role in ("", each)]

    def named(by_name: Mapping[str, Participant]) -> list[Participant]:
        return [each for name, each in by_name.items() if all(word in _plain_name(name) for word in words)]

    found = [participant for each in roles for participant in named(_current(published, each))]
    if whole := "".join(words):
        found.sort(key=lambda participant: _distance(_plain_name(participant.name), whole))
        found += (participant for each in roles for participant in named(published.names.other_names(each)))
    return list(dict.fromkeys(found))


def _current(published: PublishedTerm, role: str) -> Mapping[str, Participant]:
    """Everyone in the version in force today, or in one that waits."""
    found, earlier = published.index.participants[role], published.succession.since(published.today)[:-1]
    if leaving := [pair for each in earlier for pair in published.names.leaving(each, role).items()]:
        return dict(sorted([*found.items(), *leaving], key=lambda pair: natural_key(pair[0])))
    return found


def _distance(name: str, query: str) -> int:
    return (name != query) + (not name.startswith(query))


def _plain(text: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", text.casefold())) or text


_plain_name = lru_cache(maxsize=50_000)(_plain)
