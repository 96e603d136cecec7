"""Tell a list by its headings, in any language of the glossary."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from scheduling.formats.load_table.cells import is_number
from scheduling.formats.load_table.fields import AMOUNTS, Field
from scheduling.formats.load_table.glossary import NATIVE, languages_of
from scheduling.formats.load_table.headings import in_english, recognise, spaced_out
from scheduling.formats.load_table.list_rows import NAMED_BY, ListOf, list_meanings
from scheduling.formats.load_table.sheet import TextSheet

_ROWS_SEARCHED = 12
_WIDEST = 40
_LONGEST = 60
_LANGUAGES_TRIED = 4
_ANY_NAME = re.compile(r"(?:full )?names?|title|название|наименование|(code|id|number|no|#|номер|код|шифр)")
_LIMIT = re.compile(r"\b(?:limit|max\w*|most|лимит|предел\w*|макс\w*|не более)\b")
_OWN_WORDS = {
    ListOf.ROOMS: {
        Field.SEATS: r".*\b(?:seat\w*|capacity|places|вместимость|мест|места)\b.*|cap|size|students",
        Field.ROOM_KIND: r"(?:room )?(?:kind|type|category)(?: room)?|тип|вид|назначение",
        Field.BUILDING: r"block|campus|(?:building|block) (?:no|number|code|id)|(?:#|номер) корпуса",
        Field.GENERAL: r"open to all|offered to every lesson|general|для всех|общая",
        Field.SETS: r"made|sets rooms|состоит из",
    },
    ListOf.TEACHERS: {
        Field.EMAIL: r".*\b(?:e ?mail\w*|mail|почт[аы]|емейл)\b.*",
        Field.SUBJECT: r"can teach|может вести",
    },
    ListOf.GROUPS: {
        Field.PARTS: r"(?:group )?parts|sub ?groups|части(?: группы)?|подгруппы",
        Field.SIZE: r"strength|capacity|(?:number|no) size|размер",
    },
}
_PATTERNS = {of: {field: re.compile(each) for field, each in own.items()} for of, own in _OWN_WORDS.items()}
# Only a list has these, so one of them outweighs columns that are unknown, or that name other things.
_TELLING = frozenset([Field.SEATS, Field.EMAIL, Field.LIMIT, Field.PARTS, Field.SIZE])
_OF_LESSONS = frozenset([*AMOUNTS, Field.PLANNED, Field.DAY, Field.PERIOD, Field.TIME, Field.KIND])
_NAMES = frozenset([*NAMED_BY.values(), Field.SUBJECT])


class ListHeader(NamedTuple):
    of: ListOf
    row: int
    columns: dict[int, Field]
    limits: list[int]
    """The columns of limits in hours, whose headings do not say for how long."""
    is_convincing: bool


def find_list(sheet: TextSheet, of: ListOf | None, row: int | None) -> ListHeader | None:
    """The best reading of a row near the top. Where `of` is given, one known heading is enough."""
    filled = (index for index, texts in enumerate(sheet.rows) if any(texts))
    rows = list(islice(filled, _ROWS_SEARCHED)) if row is None else [row]
    found = [each for index in rows for each in _readings(sheet, index, of)]
    if not of:
        found = [each for each in found if each.is_convincing]
    return max(found, key=lambda each: (len(each.columns), each.is_convincing), default=None)


def _readings(sheet: TextSheet, row: int, asked: ListOf | None) -> Iterator[ListHeader]:
    texts = [" ".join(text.split())[:_LONGEST] for text in sheet.rows[row][:_WIDEST]]
    if any(map(is_number, texts)):
        return
    languages = [NATIVE, *languages_of(map(spaced_out, filter(None, texts)))][:_LANGUAGES_TRIED]
    for of in [asked] if asked else ListOf:
        readings = [_read(sheet, row, texts, of, language) for language in languages]
        # The language that knows most decides, or one that misses the subjects would see a list.
        _known, best = max(readings, key=lambda each: (each[0], each[1].is_convincing))
        if best.columns:
            yield best


def _read(
    sheet: TextSheet, row: int, texts: Sequence[str], of: ListOf, language: str
) -> tuple[int, ListHeader]:
    allowed, name = list_meanings(of), NAMED_BY[of]
    ranked: list[tuple[int, int, Field]] = []
    others, limits = set[Field](), []
    for index, text in enumerate(texts):
        said = in_english(text, language)
        match = recognise(text, language)
        if own := _own_field(of, said) or _own_field(of, in_english(text, NATIVE)):
            ranked.append((0, index, own))
        elif of is ListOf.TEACHERS and _LIMIT.search(said):
            if unit := _limit_in(said):
                ranked.append((0, index, unit))
            else:
                limits.append(index)
        elif vague := _ANY_NAME.fullmatch(said):
            ranked.append((20 if vague[1] else 3, index, name))
        elif match and match.meaning.field in (Field.WEEKS, Field.TERM_WEEKS) and of is ListOf.GROUPS:
            ranked.append((0, index, _weeks_in(sheet, row, index)))
        elif match and match.meaning.field in allowed and match.meaning.field not in AMOUNTS:
            ranked.append((match.rank, index, match.meaning.field))
        elif match:
            others.add(match.meaning.field)
    best = {field: (rank, index) for rank, index, field in sorted(ranked, reverse=True)}
    columns = {index: field for field, (_rank, index) in best.items()}
    columns |= {index: field for _rank, index, field in ranked if field is Field.GIVEN_NAME}
    if name not in best and Field.GIVEN_NAME in best:
        columns[best[Field.GIVEN_NAME][1]] = name
    known = len(ranked) + len(limits) + len(others)

    titled = recognise(sheet.name, language)
    is_titled = bool(titled and titled.meaning.field is name)
    matches = (recognise(texts[index], language) for index, field in columns.items() if field is name)
    is_headed = any(match and match.meaning.field is name for match in matches)
    is_told = bool(limits) or any(each in _TELLING or each in AMOUNTS for each in best)
    if others & _OF_LESSONS or Field.SUBJECT in others or name not in columns.values():
        is_convincing = False
    elif others >= {Field.TEACHER, Field.GROUPS} or (of is ListOf.TEACHERS and Field.GROUPS in others):
        is_convincing = False
    elif others & _NAMES or Field.SUBJECT in best:
        # A group's tutor, or a teacher's office. Beside those, an unknown column may well be a subject.
        is_plain = is_titled or (is_headed and known == sum(map(bool, texts)))
        is_convincing = Field.EMAIL in best or (is_told and is_plain)
    elif len(columns) == 1 and not limits:
        is_convincing = (is_headed or is_titled) and max(sum(map(bool, each)) for each in sheet.rows) <= known
    else:
        is_familiar = 3 * known >= 2 * sum(map(bool, texts))
        is_sure = Field.EMAIL in best or (Field.SEATS in best and len(columns) > 2)
        is_convincing = is_sure or ((is_headed or is_titled) and (is_told or is_titled or is_familiar))
    return known, ListHeader(of, row, dict(sorted(columns.items())), limits, is_convincing)


@lru_cache(maxsize=4096)
def _own_field(of: ListOf, said: str) -> Field | None:
    return next((field for field, pattern in _PATTERNS[of].items() if pattern.fullmatch(said)), None)


def _limit_in(said: str) -> Field | None:
    in_hours = re.search(r"\b(?:hours?|hrs?|час\w*)\b", said)
    if re.search(r"\b(?:day|daily|день|year|год|consecutive|подряд)\b", said):
        return None
    if re.search(r"week|недел", said):
        return Field.HOURS_PER_WEEK if in_hours else Field.PER_WEEK
    if in_hours:
        return Field.HOURS if re.search(r"term|semester|семестр", said) else None
    return Field.LIMIT


def _weeks_in(sheet: TextSheet, row: int, column: int) -> Field:
    """A group that has "16" weeks is not taught in week 16 alone."""
    texts = (text for each in sheet.rows[row + 1 :] for text in each[column : column + 1] if text)
    return Field.TERM_WEEKS if all(map(str.isdecimal, texts)) else Field.WEEK_LIST
