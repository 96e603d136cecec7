"""Recognise the heading of one column, in English or Russian, or through a glossary."""

import re
from functools import lru_cache
from typing import NamedTuple

from scheduling.formats.load_table.fields import Field, Meaning
from scheduling.formats.load_table.glossary import NATIVE, translated
from scheduling.formats.load_table.heading_words import SYNONYMS
from scheduling.formats.load_table.vocabulary import lesson_kind, words

_LONGEST = 200


class Match(NamedTuple):
    meaning: Meaning
    rank: int = 0
    """Of two columns with one meaning, that with the lower rank is read."""


_PATTERNS = [
    (re.compile(pattern), Match(Meaning(field), rank))
    for field, patterns in SYNONYMS.items()
    for rank, pattern in enumerate(patterns)
]
_FILLER = re.compile(
    r"\b(?:names?|full|of|the|assigned|наименовани[ея]|название|учебн\w+|уч|фио|ф и о|фамилия и о)\b"
    r"|(?<=\w\w\w) s$"
)
_HOURS = re.compile(r"\b(?:hours?|hrs?|h|час\w*|ч)\b")
_WEEKLY = re.compile(
    r"\b(?:(?:per|a|each|in a) (?:week|wk)|weekly|pw|(?<=[sh] )(?:week|wk)|нед|недел[юя]|недельн\w+)\b"
)
_LESSONS = re.compile(
    r"\b(?:lessons|classes|sessions|meetings|periods|pairs|times|count|frequency|пары?|раз)\b"
)
_COUNT = re.compile(
    r"count|(?:(?:number|no|num|#) )?(?:lessons|meetings|sessions|times|periods)|(?:number|no|num|#) classes"
    r"|qty|quantity|(?:кол во|количество|число)(?: занятий| пар)?|занятий|пар"
    r"|.*\b(?:per (?:cycle|fortnight|(?:two|2) weeks)|(?:в|за) (?:цикле?|(?:две|2) недели))"
)
# A length is in periods, and how long those are is not known here.
_CLOCK_TIME = re.compile(
    r"^(?:duration|length|длит\w*|продолж\w*)\b.*\b(?:min\w*|мин\w*|hours?|h|ч|час\w*)\b"
)
_OTHER_HOURS = re.compile(
    r"\b(?:credit|self|independent|exam\w*|office|limit|max\w*|rate|срс?|сам\w*|экз\w*|зач\w*|конс\w*|контрол\w*"
    r"|кср|курс\w*|ставк\w*|руков\w*|внеауд\w*|год\w*|year|annual)\b"
)
_IDENTIFIER = re.compile(r"^(?:id|code) | (?:id|ids|code|codes|abbr\w*)$")
_IDENTIFIED = (Field.TEACHER, Field.GROUPS, Field.SUBJECT, Field.ROOMS)
_JOINTS = re.compile(r"(?<=[a-zß-ÿığş])(?=[A-ZÀ-ÞİŞ])|(?<=[а-я]{2})(?=[А-Я][а-я])|(?<=[^\W\d]{2})(?=\d)")
RANK_OF_CODES = 4
"""A column of codes is read only where there is none of names."""


def recognise(heading: str, language: str = NATIVE) -> Match | None:
    return _recognise(heading, language) if 0 < len(heading) <= _LONGEST else None


@lru_cache(maxsize=4096)
def in_english(heading: str, language: str) -> str:
    """Its words, without those that say nothing. Russian stays as it is."""
    return _bare(spaced_out(heading[:_LONGEST]), language)


def spaced_out(heading: str) -> str:
    """With spaces in "TeacherName" and "Teacher2"."""
    return _JOINTS.sub(" ", heading)


def _bare(text: str, language: str) -> str:
    said = words(text if language == NATIVE else translated(text, language))
    return " ".join(_FILLER.sub("", said).split()) or said


@lru_cache(maxsize=16384)
def _recognise(heading: str, language: str) -> Match | None:
    if _CLOCK_TIME.search(words(heading)):
        return None
    heading = spaced_out(heading)
    # A heading may be hyphenated to fit its column, or go on with a remark.
    whole = re.sub(r"(?<=\w)-\s*(?=\w)", "", heading)
    for text in dict.fromkeys([heading, whole, re.split(r"[(\[,/:]", heading)[0], *heading.split("/")[1:2]]):
        bare = _bare(text, language)
        if found := _named(bare) or _by_kind(bare) or _amount(bare) or _identifier(bare):
            return found
    return None


@lru_cache(maxsize=4096)
def _named(said: str) -> Match | None:
    return next((match for pattern, match in _PATTERNS if pattern.fullmatch(said)), None)


def _identifier(said: str) -> Match | None:
    """A heading such as "Faculty_ID"."""
    rest, removed = _IDENTIFIER.subn("", said)
    match = _named(rest) if removed else None
    if match and match.meaning.field in _IDENTIFIED:
        return Match(match.meaning, RANK_OF_CODES + match.rank)
    return None


@lru_cache(maxsize=4096)
def _by_kind(said: str) -> Match | None:
    """A heading such as "Lectures", "Lab hours per week" or "Lab teacher"."""
    kinds = {
        lesson_kind(word) for word in said.split() if len(word) > 1 or word == said.rpartition(" ")[2]
    } - {""}
    kind = lesson_kind(said) or (min(kinds) if kinds == {"practical", "seminar"} or len(kinds) == 1 else "")
    if not kind or re.search(r"(?:учебн|производств|преддипл|руков|field)|\b(?:в|за|per) (?:сем|sem)$", said):
        return None
    if re.search(r"\b(?:(?:teacher|instructor)s?|faculty|преп\w*)\b", said):
        return Match(Meaning(Field.TEACHER, kind))
    if amount := _amount(said):
        return Match(Meaning(amount.meaning.field, kind), amount.rank)
    if lesson_kind(said):
        # Unlike "Лек", these short forms have other uses: "Сем" is often the semester.
        return Match(Meaning(Field.HOURS, kind), 2 if said in ("сем", "sem", "п") else 1)
    return None


@lru_cache(maxsize=4096)
def _amount(said: str) -> Match | None:
    if _HOURS.search(said):
        if _OTHER_HOURS.search(said) or re.search(r"duration|length|длительн|продолжит", said):
            return None
        rank = (
            0
            if re.search(r"contact|аудиторн|контактн", said)
            else 2
            if re.search(r"total|всего|итого", said)
            else 1
        )
        if _COUNT.fullmatch(said):
            return None  # Hours per cycle are no count.
        return Match(Meaning(Field.HOURS_PER_WEEK if _WEEKLY.search(said) else Field.HOURS), rank)
    if _COUNT.fullmatch(said):
        return Match(Meaning(Field.COUNT), 0 if said == "count" else 1)
    if _WEEKLY.search(said) and (
        _LESSONS.search(said) or re.search(r"занятий|lectures|labs|per week$", said)
    ):
        return Match(Meaning(Field.PER_WEEK))
    if said in ("недельная нагрузка", "нагрузка в неделю", "weekly load"):
        return Match(Meaning(Field.HOURS_PER_WEEK), 3)
    if said in ("total duration", "duration total"):
        return Match(Meaning(Field.HOURS), 3)
    if said in ("нагрузка", "объем", "load", "workload"):
        return Match(Meaning(Field.HOURS), 3)
    return None
