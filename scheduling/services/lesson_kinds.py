"""Offices name kinds of lessons as they please. Colours go by the family that a name belongs to."""

from functools import lru_cache
from typing import Protocol
from zlib import crc32

STEMS = {
    "lab": ("lab", "лаб", "лр"),
    "lecture": ("lec", "лек", "лк", "vorles"),
    "practice": ("prac", "tut", "exer", "class", "пр", "упр"),
    "seminar": ("sem", "сем"),
    "sport": ("sport", "gym", "спорт", "физ"),
    "exam": ("exam", "test", "экз", "зач"),
}


@lru_cache(maxsize=512)
def kind_family(kind: str) -> str:
    """A key of `STEMS`, or "other"."""
    return next((family for family, stems in STEMS.items() if kind.casefold().startswith(stems)), "other")


class HasKind(Protocol):
    @property
    def kind(self) -> str: ...


def lesson_family(lesson: HasKind) -> str:
    """Lessons that have no kind, as in FET and ITC files, are told apart by subject."""
    return kind_family(lesson.kind) if lesson.kind else list(STEMS)[crc32(str(lesson).encode()) % len(STEMS)]
