"""How readers see a lesson: its label, the family that gives it a colour, and its times on the clock."""

from datetime import time
from functools import lru_cache
from typing import Protocol
from zlib import crc32

from django.utils.translation import gettext as _

from scheduling.core.bells import Period
from scheduling.core.labels import LessonLabel, label_of
from scheduling.core.term_weeks import name_weeks, week_numbers
from scheduling.models import Lesson

# Offices name kinds of lesson as they please. A colour goes by how the name begins.
STEMS = {
    "lab": ("lab", "лаб", "лр"),
    "lecture": ("lec", "лек", "лк", "vorles"),
    "practice": ("prac", "tut", "exer", "class", "пр", "упр"),
    "seminar": ("sem", "сем"),
    "sport": ("sport", "gym", "спорт", "физ"),
    "exam": ("exam", "test", "экз", "зач"),
}


def label_in(language: str | None, lesson: Lesson) -> LessonLabel:
    """As `lesson.label`, in the active language. Translating each anew would be much of a page's work."""
    return _label(language, "" if lesson.subject else lesson.key, lesson.subject, lesson.kind)


@lru_cache(maxsize=20_000)
def _label(_language: str | None, key: str, subject: str, kind: str) -> LessonLabel:
    return label_of(key, subject, kind)


def weeks_label(held: int, implied: int) -> str:
    """Such as "wk 1-8", or nothing if it is held in all the term weeks that its place implies."""
    if held & implied == implied:
        return ""
    return _("wk %(weeks)s") % {"weeks": name_weeks(week_numbers(held))} if held else _("in no week")


@lru_cache(maxsize=512)
def clock_times(hours: tuple[time, time] | None) -> tuple[str | None, str | None]:
    return (hours[0].isoformat("minutes"), hours[1].isoformat("minutes")) if hours else (None, None)


def bells_of(period: Period) -> str:
    """Its start and end, unless it has none or is named after them."""
    return f"{period.starts:%H:%M}–{period.ends:%H:%M}" if period.starts and ":" not in period.name else ""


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
