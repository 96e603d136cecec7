"""Tell a list by its headings, in any language of the glossary."""

import re
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property, lru_cache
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
_TELLING = frozenset([Field.SEATS, Field.EMAIL, Field.LIMIT, Field.PARTS, Field.SIZE, *AMOUNTS])
_OF_LESSONS = frozenset(
    [*AMOUNTS, Field.PLANNED, Field.DAY, Field.PERIOD, Field.TIME, Field.KIND, Field.SUBJECT]
)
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
        # The language that knows most decides, or one that misses the subjects would see a list.
        readings = (_ListHeadings(sheet, row, texts, of, language) for language in languages)
        best = max(readings, key=lambda each: (each.known, each.is_convincing))
        if best.columns:
            yield ListHeader(of, row, best.columns, best.limits, best.is_convincing)


class _ListHeadings:
    """One row, read as the header of one kind of list in one language."""

    def __init__(self, sheet: TextSheet, row: int, texts: Sequence[str], of: ListOf, language: str) -> None:
        self.sheet, self.row, self.texts, self.of, self.language = sheet, row, texts, of, language
        self.limits: list[int] = []
        self.others: set[Field] = set()
        """The meanings that such a list has no use for."""
        allowed = list_meanings(of).keys() - set(AMOUNTS)
        ranked = [(found[0], at, found[1]) for at in range(len(texts)) if (found := self._rank(at, allowed))]
        self.known = len(ranked) + len(self.limits) + len(self.others)
        best = {field: index for _rank, index, field in sorted(ranked, reverse=True)}
        columns = {index: field for field, index in best.items()}
        columns |= {index: field for _rank, index, field in ranked if field is Field.GIVEN_NAME}
        if NAMED_BY[of] not in best and Field.GIVEN_NAME in best:
            columns[best[Field.GIVEN_NAME]] = NAMED_BY[of]
        self.columns = dict(sorted(columns.items()))

    @cached_property
    def is_convincing(self) -> bool:
        name, fields, others = NAMED_BY[self.of], set(self.columns.values()), self.others
        if name not in fields or others & _OF_LESSONS:
            return False
        if Field.GROUPS in others and Field.TEACHER in others | fields:
            return False
        is_titled = self._names(self.sheet.name)
        is_headed = any(self._names(self.texts[at]) for at, each in self.columns.items() if each is name)
        is_told, headings = bool(self.limits or fields & _TELLING), sum(map(bool, self.texts))
        if Field.EMAIL in fields:
            return True
        if others & _NAMES or Field.SUBJECT in fields:
            # A group's tutor, or a teacher's office. Beside those, an unknown column may well be a subject.
            return is_told and (is_titled or (is_headed and self.known == headings))
        if len(fields) == 1 and not self.limits:
            widest = (sum(map(bool, each)) for each in self.sheet.rows)
            return (is_headed or is_titled) and all(width <= self.known for width in widest)
        is_familiar = 3 * self.known >= 2 * headings
        return (
            is_titled
            or (is_headed and (is_told or is_familiar))
            or (Field.SEATS in fields and len(fields) > 2)
        )

    def _names(self, text: str) -> bool:
        match = recognise(text, self.language)
        return bool(match and match.meaning.field is NAMED_BY[self.of])

    def _rank(self, index: int, allowed: Collection[str]) -> tuple[int, Field] | None:
        """Of two columns with one meaning, that with the lower rank is read."""
        of, text = self.of, self.texts[index]
        said = in_english(text, self.language)
        if own := _own_field(of, said) or _own_field(of, in_english(text, NATIVE)):
            return 0, own
        if of is ListOf.TEACHERS and _LIMIT.search(said):
            if unit := _limit_in(said):
                return 0, unit
            self.limits.append(index)
        elif vague := _ANY_NAME.fullmatch(said):
            return 20 if vague[1] else 3, NAMED_BY[of]
        elif match := recognise(text, self.language):
            field = match.meaning.field
            if of is ListOf.GROUPS and field in (Field.WEEKS, Field.TERM_WEEKS):
                return 0, _weeks_in(self.sheet, self.row, index)
            if field in allowed:
                return match.rank, field
            self.others.add(field)
        return None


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
