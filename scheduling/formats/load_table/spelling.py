"""When two spellings are one name."""

import re
import unicodedata
from functools import lru_cache

_LOOK_ALIKES = str.maketrans("abcehkmoptxyё‐‑‒–—−’`ʼ", "авсенкмортхуе------'''")
_INVISIBLE = dict.fromkeys([*range(9), *range(14, 28), 0x7F, 0xAD, 0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF])
# Each new name that is typed is compared with all that its term has.
_REMEMBERED_KEYS = 50_000


class Exact(str):
    """A name that the table has in quotation marks. It is taken as it stands."""

    __slots__ = ()


def tidy(text: str) -> str:
    """Without invisible characters, and with single spaces."""
    return " ".join(unicodedata.normalize("NFC", text.translate(_INVISIBLE)).split())


def as_cyrillic(lower_case: str) -> str:
    return lower_case.translate(_LOOK_ALIKES)


def mixes_alphabets(name: str) -> bool:
    return bool(re.search("[a-z][а-я]|[а-я][a-z]", name.lower()))


@lru_cache(maxsize=_REMEMBERED_KEYS)
def name_key(name: str) -> str:
    """Equal for names that differ in case, spacing, dots and look-alike letters.

    What stands between two digits is kept: rooms 1.01 and 101 differ, as do G1 11 and G11 1.
    """
    return re.sub(r"(?<!\d)[ .]|[ .](?!\d)", "", _folded(name)) or name


@lru_cache(maxsize=_REMEMBERED_KEYS)
def person_key(name: str) -> str:
    """As `name_key`, but words stay apart: Ivanov A.B. is not Ivanova B."""
    spaced = re.sub(r"(?<=[a-zа-яё])(?=[A-ZА-ЯЁ]{1,2}\b)", " ", name)
    tokens = " ".join(re.findall(r"[^\W\d]+|\d+|[^\w\s.,]", _folded(spaced)))
    return re.sub(r"(?<=\b[^\W\d]) (?=[^\W\d]\b)", "", tokens) or name


def natural_order(name: str) -> list[tuple[int, str]]:
    """A sort key that puts 2 before 10."""
    return [(len(part) if part.isdigit() else 0, part) for part in re.split(r"(\d+)", name)]


def _folded(name: str) -> str:
    return as_cyrillic(tidy(unicodedata.normalize("NFKC", name)).casefold())
