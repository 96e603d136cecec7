"""Which day of the calendar each day of a grid stands for."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from babel import Locale

MONDAY = 0
WEEK = 7
# Tried in turn, and each is loaded only if none before it fits.
LANGUAGES = ("en", "ru", "uk", "de", "fr", "es", "pt", "it", "ro", "pl", "tr", "ar", "el", "nl", "id", "hu")
SHORTEST_STEM = 3


class Weekdays(NamedTuple):
    first: int
    """The weekday on which a week begins, with Monday as 0."""
    offsets: tuple[int, ...]
    """For each day of the grid, how many days after that beginning it comes."""

    @property
    def weeks(self) -> int:
        """How many weeks of the calendar one week of the grid takes."""
        return max(self.offsets) // WEEK + 1


@lru_cache(maxsize=128)
def weekdays_of(day_names: tuple[str, ...]) -> Weekdays | None:
    """Days named after weekdays are those; other names count from Monday. None if neither can be meant."""
    named = _recognised(day_names)
    if named is None:
        return Weekdays(MONDAY, tuple(range(len(day_names)))) if len(day_names) <= WEEK else None
    first = MONDAY if named[0] == min(named) else named[0]
    if len(set(named)) == len(named):
        return Weekdays(first, tuple((weekday - first) % WEEK for weekday in named))
    # Weekdays that come round again are several weeks. One that comes twice in a row is a split day.
    steps = [(later - earlier) % WEEK for earlier, later in pairwise(named)]
    return Weekdays(first, tuple(accumulate(steps, initial=named[0] - first))) if all(steps) else None


def weekdays_named(names: Sequence[str]) -> dict[str, int]:
    """The weekday of each name that is one, in the language that knows most of them."""
    best: dict[str, int] = {}
    for language in LANGUAGES:
        if len(best) == len(names):
            break
        meanings = {name: _meanings(name, language) for name in names}
        best = max(best, {name: min(each) for name, each in meanings.items() if len(each) == 1}, key=len)
    return best


def weekday_like(weekday: int, day_names: Sequence[str]) -> str:
    """Its name in the language of these days, or nothing if they are not named after weekdays."""
    known = (each for each in LANGUAGES if all(len(_meanings(name, each)) == 1 for name in day_names))
    language = next(known, None) if _recognised(day_names) else None
    return Locale(language).days["format"]["wide"][weekday].capitalize() if language else ""


def _meanings(name: str, language: str) -> set[int]:
    spellings = _spellings(language)
    return {spellings[word] for word in _words(name) if word in spellings}


def _recognised(day_names: Sequence[str]) -> list[int] | None:
    for language in LANGUAGES:
        meanings = [_meanings(name, language) for name in day_names]
        # A word in every name, as in the Vietnamese "Thứ 2, Thứ 3", only looks like a weekday.
        is_one_word = len(meanings) > 1 and all(each == meanings[0] for each in meanings)
        if all(len(each) == 1 for each in meanings) and not is_one_word:
            return [each.pop() for each in meanings]
    return None


@cache
def _spellings(language: str) -> dict[str, int]:
    """A language's words for one weekday and no other: whole, abbreviated or cut short."""
    whole: dict[str, set[int]] = defaultdict(set)
    stems: dict[str, set[int]] = defaultdict(set)
    for width in ("wide", "abbreviated", "short"):
        for weekday, name in Locale(language).days["format"][width].items():
            for word in _words(name):
                whole[word].add(weekday)
                for length in range(SHORTEST_STEM, len(word)):
                    stems[word[:length]].add(weekday)
    return {word: min(days) for word, days in (stems | whole).items() if len(days) == 1 and len(word) > 1}


def _words(name: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", re.sub("['’ʼ]", "", name.casefold()))
    return re.findall(r"[^\W\d_]+", "".join(each for each in letters if not unicodedata.combining(each)))
