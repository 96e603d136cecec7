"""Find a group, teacher or room by a part of its name."""

import re
import unicodedata
from functools import lru_cache

from scheduling.services.published.editions import Edition
from scheduling.services.published.records import Member

LONGEST_QUERY = 100


def search_members(edition: Edition, query: str, role: str = "") -> list[Member]:
    """Those whose name has every word of the query, whatever the case, accents and punctuation.

    An exact match comes first, and then the names that begin with the query.
    """
    words = [_plain(word) for word in query[:LONGEST_QUERY].split()]
    found = [
        member
        for each, members in edition.members.items()
        if role in ("", each)
        for member in members.values()
        if all(word in _plain_name(member.name) for word in words)
    ]
    if whole := "".join(words):
        found.sort(key=lambda member: _distance(_plain_name(member.name), whole))
    return found


def _distance(name: str, query: str) -> int:
    return (name != query) + (not name.startswith(query))


def _plain(text: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", text.casefold())) or text


_plain_name = lru_cache(maxsize=50_000)(_plain)
