"""Find a part of a text. People choose among these, so no pattern of theirs can run away."""

import re
from enum import StrEnum
from functools import lru_cache

from scheduling.core.text import gettext_noop


class Take(StrEnum):
    ALL = "all"
    CODES = "codes"
    WORDS = "words"
    PERSON = "person"
    NUMBER = "number"
    BRACKETS = "brackets"
    FIRST_WORD = "first_word"
    LAST_WORD = "last_word"


TAKES = {
    Take.ALL: gettext_noop("All the text"),
    Take.CODES: gettext_noop("Codes, such as BT-11"),
    Take.WORDS: gettext_noop("Words, without codes, numbers or brackets"),
    Take.PERSON: gettext_noop("Names with initials"),
    Take.NUMBER: gettext_noop("The first number"),
    Take.BRACKETS: gettext_noop("What is in the last brackets"),
    Take.FIRST_WORD: gettext_noop("The first word"),
    Take.LAST_WORD: gettext_noop("The last word"),
}

_BRACKETS = re.compile(r"[(\[]([^()\[\]]*+)[)\]]")
_WORD = re.compile(r"(?:[^\s,;()\[\]]|(?<=\d),(?=\d\b))++")
_NUMBER = re.compile(r"(?<![\w.,])(?<![^\W\d]-)\d++(?:[.,]\d++)?(?!-?[^\W\d]{1,9}-?\d)")
_SURNAME = r"[^\W\d_]{2,40}+(?:[-'’][^\W\d_]{1,40}+){0,2}"
_PEOPLE = (
    re.compile(rf"\b(?=({_SURNAME},? ?(?<=\W)[^\W\d_]\.(?:[ -]?[^\W\d_](?:\.|\b)){{0,2}}))"),
    re.compile(rf"(?<![\w.])(?=((?:[^\W\d_]\.[ -]?){{1,3}}{_SURNAME}))"),
)
_EDGES = " \t\r\n,;:–—-"


@lru_cache(maxsize=1024)
def part_of(text: str, after: str, before: str, take: Take) -> str | None:
    """None if the text lacks `after`. One that lacks `before` is taken to its end."""
    if after:
        if not (found := marker(after).search(text)):
            return None
        text = text[found.end() :]
    if before and (found := marker(before).search(text)):
        text = text[: found.start()]
    return _taken(text.strip(), take).strip(_EDGES)


@lru_cache(maxsize=256)
def marker(*texts: str) -> re.Pattern[str]:
    """Any of the texts, in either case. A word is found only whole."""
    edge = r"[^\W\d_]"
    patterns = (
        f"(?<!{edge})" * text[0].isalpha() + re.escape(text) + f"(?!{edge})" * text[-1].isalpha()
        for text in sorted(texts, key=len, reverse=True)
    )
    return re.compile("|".join(patterns), re.IGNORECASE)


def _taken(text: str, take: Take) -> str:
    match take:
        case Take.CODES:
            return "; ".join(filter(_is_code, _WORD.findall(text)))
        case Take.WORDS:
            bare = _WORD.sub(lambda word: "" if _has_digit(word[0]) else word[0], _BRACKETS.sub(" ", text))
            return " ".join(word for word in bare.split() if word.strip(",;"))
        case Take.PERSON:
            found = (
                [name for name in each.findall(text) if name.istitle() or name.isupper()] for each in _PEOPLE
            )
            return "; ".join(next(filter(None, found), ()))
        case Take.NUMBER:
            return next(iter(_NUMBER.findall(text)), "")
        case Take.BRACKETS:
            return "".join(_BRACKETS.findall(text)[-1:])
        case Take.FIRST_WORD:
            return "".join(text.split()[:1])
        case Take.LAST_WORD:
            return "".join(text.split()[-1:])
    return text


def _has_digit(word: str) -> bool:
    return any(map(str.isdigit, word))


def _is_code(word: str) -> bool:
    return _has_digit(word) and any(map(str.isalpha, word))
