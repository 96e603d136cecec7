"""Find a group, teacher or room by a part of its name."""

import re
import unicodedata
from functools import lru_cache

from scheduling.models import Participant
from scheduling.services.bridge.timetable_index import TimetableIndex

LONGEST_QUERY = 100


def search_participants(index: TimetableIndex, query: str, role: str = "") -> list[Participant]:
    """Those whose name has every word of the query, whatever the case, accents and punctuation.

    An exact match comes first, and then the names that begin with the query.
    """
    words = [_plain(word) for word in query[:LONGEST_QUERY].split()]
    found = [
        participant
        for each, participants in index.participants.items()
        if role in ("", each)
        for participant in participants.values()
        if all(word in _plain_name(participant.name) for word in words)
    ]
    if whole := "".join(words):
        found.sort(key=lambda participant: _distance(_plain_name(participant.name), whole))
    return found


def _distance(name: str, query: str) -> int:
    return (name != query) + (not name.startswith(query))


def _plain(text: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", text.casefold())) or text


_plain_name = lru_cache(maxsize=50_000)(_plain)
