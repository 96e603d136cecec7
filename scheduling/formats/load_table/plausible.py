"""Weigh what the headings say against the values below them."""

import re
from collections.abc import Iterator

from scheduling.formats.load_table import vocabulary
from scheduling.formats.load_table.cells import is_number
from scheduling.formats.load_table.company import (
    Matches,
    is_in_own_words,
    loose_words,
    names_and_codes,
    without_flag,
)
from scheduling.formats.load_table.fields import AMOUNTS, WEEK_FIELDS, Field, Meaning
from scheduling.formats.load_table.glossary import NATIVE, kind_in
from scheduling.formats.load_table.headings import RANK_OF_CODES, Match, recognise
from scheduling.formats.load_table.looks import SheetSample, is_code, is_person
from scheduling.formats.load_table.timetable_columns import as_timetable

MOST_HOURS_A_WEEK = 12
"""No course has more in a week, and some in any load have more in a term."""
_FEWEST_ROWS = 3
_FEWEST_TO_OVERRULE = 5
_NUMERIC = (*AMOUNTS, Field.SIZE, Field.LENGTH, Field.SUBGROUP_COUNT)
_SCHOOL = re.compile(
    r"\b(?:faculty|school|college|institute|sciences?|engineering|arts|humanities|medicine|business|studies)\b"
)
_SEMESTER = re.compile(r"\b(?:semester|sem|семестр\w*|сем)\b")
_UNIT = re.compile(r"(?i)(?<=\w)[ _]*\(?(?:hours|hrs)(?: ?(?:/|per) ?week)?\)?$")
_SUM = re.compile(r"\b(?:total|hours?|hrs|seminars?|итого|всего|час\w*|ч|за|в)\b")
_SPAN = re.compile(r"\b(?:total|term|semester|sem|year\w*|annual|cycle|fortnight|weeks)\b|[а-я]")
_OF_A_SCHOOL = re.compile("класс?ы?", re.IGNORECASE)
_BARE_HOURS = re.compile("(?:кол во |количество )?час(?:ы|ов)")


def plausible_matches(sample: SheetSample) -> Matches:
    """What each column would mean if it had no rival."""
    matches = {
        index: match
        for index, match in enumerate(sample.header.matches)
        if match and _suits(sample, index, match)
    }
    # "Sem" is the seminars only beside the hours of another kind, and never in Roman numerals.
    by_kind = [index for index, match in matches.items() if match.meaning.kind]
    for index in by_kind:
        is_alone = len(by_kind) == 1 or not sample.mostly(index, is_number)
        if sample.said(index) in ("sem", "сем") and is_alone and _holds_semesters(sample, index):
            del matches[index]
    if not _says_all(sample, matches):
        matches = without_flag(sample, matches | _short_kinds(sample, matches))
    for index, (_half, rest) in halved_columns(sample).items():
        matches |= {index: own} if (own := recognise(rest or "hours")) else {}
    if not any(match.meaning.field is Field.SEMESTER for match in matches.values()):
        free = (index for index in range(sample.width) if index not in matches)
        found = [index for index in free if _holds_semesters(sample, index)][:1]
        matches |= dict.fromkeys(found, Match(Meaning(Field.SEMESTER)))
    matches |= dict(names_and_codes(sample, matches))
    matches |= dict(loose_words(sample, matches))
    matches = as_timetable(sample, matches)
    return matches | dict(_weekly(sample, matches))


def _says_all(sample: SheetSample, matches: Matches) -> bool:
    """Whether Setka's own headings give all that a load needs, so that nothing is to be guessed."""
    fields = {match.meaning.field for match in matches.values()}
    has_weeks = sample.is_told_weeks or Field.TERM_WEEKS in fields
    amounts = fields.intersection(AMOUNTS)
    return bool(amounts) and (has_weeks or Field.HOURS not in amounts) and is_in_own_words(sample)


def _suits(sample: SheetSample, index: int, match: Match) -> bool:
    """A translated heading is less sure than Setka's own, and a faculty may be a school."""
    field, values = match.meaning.field, sample.values(index)
    if not values:
        return True
    if field is Field.TEACHER and sample.heading(index)[-1:].isdigit() and sample.holds_marks(index):
        return False
    if field is Field.TEACHER and sample.said(index) == "faculty":
        is_school = sample.mostly(index, lambda text: _SCHOOL.search(vocabulary.words(text)), 0.5)
        too_few = len(values) * 20 < min(len(sample.rows), 200) and not sample.mostly(index, is_person)
        return not (is_school or too_few)
    if match.meaning.kind and field in AMOUNTS and "assigned" in sample.heading(index).lower():
        return False  # "Assigned lab" is a room.
    if match.meaning.kind and field in AMOUNTS and len(values) > 1:
        return any(text[0].isdigit() or is_number(text) for text in values)
    if (
        field is Field.SIZE and sample.mostly(index, is_code) and not sample.mostly(index, is_number, 0.3)
    ) or (sample.said(index) == "units" and sample.mostly(index, re.compile(r"\d").fullmatch)):
        return False  # These name the groups, and count the credits.
    if field is Field.ID:  # It is as often the subject's. A row that was copied by hand repeats one too.
        ids = [text for text in sample.column(index) if text]
        has_streams = Match(Meaning(Field.STREAM)) in sample.header.matches
        if sample.language == NATIVE:
            return sample.is_export or has_streams or len(ids) - len(set(ids)) <= max(2, len(ids) // 5)
        return len(set(ids)) == len(ids)
    if field is Field.STREAM and sample.mostly(index, str.isalpha):  # Science or Arts, in place of groups.
        return any(each and each.meaning.field is Field.GROUPS for each in sample.header.matches)
    if sample.language == NATIVE:
        return (
            sample.is_export or len(sample.rows) < _FEWEST_TO_OVERRULE or _is_readable(sample, index, field)
        )
    if field is Field.SUBJECT and 0 < match.rank < RANK_OF_CODES:
        return not sample.mostly(index, is_number)
    if field is Field.KIND:  # It is as often whether the course is compulsory.
        return sample.holds_kinds(index, 0.2)
    if field is Field.LENGTH and not sample.mostly(index, re.compile(r"[1-9](?:[.,]0)?").fullmatch, 1):
        return False
    return field not in _NUMERIC or sample.mostly(index, is_number, 0.5)


def _is_readable(sample: SheetSample, index: int, field: Field) -> bool:
    """A column in which hardly any cell could be read means something else: "Sessions" over "morning"."""
    if field is Field.LENGTH:
        return sample.mostly(index, re.compile(r"1?\d(?:[.,]0+)?").fullmatch, 0.6)
    amounts = sum(bool(match and match.meaning.field in AMOUNTS) for match in sample.header.matches)
    return field not in AMOUNTS or amounts < 2 or sample.mostly(index, re.compile(r"\d").search, 0.1)


def _short_kinds(sample: SheetSample, matches: Matches) -> Matches:
    """L, T and P head hours only in one another's company."""
    by_kind = {
        each.meaning for each in matches.values() if each.meaning.kind and each.meaning.field in AMOUNTS
    }
    kinds = {
        index: kind
        for index, heading in enumerate(sample.header.headings)
        if (index not in matches or _UNIT.search(heading)) and 0 < len(heading) < 30
        if (kind := kind_in(_UNIT.sub("", heading.rpartition(" / ")[2]), sample.language))
        if all(re.match(r"[\d.,]", value) for value in sample.values(index))
    }
    if len({*kinds.values(), *(each.kind for each in by_kind)}) < 2:
        return {}
    usual = min((each.field for each in by_kind), default=Field.HOURS)
    fields = {index: match.meaning.field for index, match in matches.items()}
    return {index: Match(Meaning(fields.get(index, usual), kind), 1) for index, kind in kinds.items()}


def halved_columns(sample: SheetSample) -> dict[int, tuple[str, str]]:
    """Where each semester has columns of its own: for each, its half of the year and its other words."""
    found = {}
    for index in range(len(sample.header.headings)):
        said = sample.said(index)
        if (named := vocabulary.NAMED_SEMESTER.search(said)) and sample.values(index):
            rest = " ".join((said[: named.start()] + said[named.end() :]).split())
            if not vocabulary.NAMED_SEMESTER.search(rest) and (rest or sample.mostly(index, is_number)):
                found[index] = (vocabulary.half_year(named[0]), rest)
    return found if len({half for half, _rest in found.values()}) > 1 else {}


def _holds_semesters(sample: SheetSample, index: int) -> bool:
    said = sample.said(index)
    if (_SEMESTER.search(said) or is_season(said)) and not _SUM.search(said):
        numbered = r"(?:\d ?[/-] ?)?(?:[1-9]|1[0-2])" if _SEMESTER.search(said) else "[12]"
        if sample.mostly(index, re.compile(rf"{numbered}|[IVX]{{1,4}}").fullmatch, 0.6):
            return _SEMESTER.search(said) is not None or any(map(str.isdigit, said))
    return sample.mostly(index, lambda text: len(text) < 25 and is_season(vocabulary.words(text)), 1)


def is_season(said: str) -> bool:
    return bool(vocabulary.AUTUMN.search(said) or vocabulary.SPRING.search(said))


def _weekly(sample: SheetSample, matches: Matches) -> Iterator[tuple[int, Match]]:
    """Small numbers are for a week, where nothing says what they are for.

    Not so in Russian and Ukrainian, whose extramural loads have a few hours a term, but for a school's.
    """
    fields = {match.meaning.field for match in matches.values()}
    if fields & {*WEEK_FIELDS, Field.PER_WEEK, Field.HOURS_PER_WEEK}:
        return
    said_of = {sample.said(index): index for index in range(len(sample.header.headings))}
    if said_of.keys() >= {"total duration", "split duration"}:  # FET's CSV files count periods in a week.
        yield said_of["total duration"], Match(Meaning(Field.PER_WEEK))
        return
    is_school = not sample.is_told_weeks and any(map(_OF_A_SCHOOL.fullmatch, sample.header.headings))
    if (sample.language == "uk" and not is_school) or any(
        "week" in " ".join(row).lower() for row in sample.titles
    ):
        return
    for field, weekly in (Field.HOURS, Field.HOURS_PER_WEEK), (Field.COUNT, Field.PER_WEEK):
        unsaid = {
            index: match
            for index, match in matches.items()
            if match.meaning.field is field
            if not _SPAN.search(said := vocabulary.NAMED_SEMESTER.sub("", sample.said(index)))
            or (is_school and _BARE_HOURS.fullmatch(said))
            if field is Field.HOURS or sample.language != NATIVE or said.endswith("periods")
            if not (is_in_own_words(sample) and (field is Field.COUNT or sample.is_told_weeks))
        }
        numbers = [number for index in unsaid for number in sample.numbers(index)]
        is_enough = len(numbers) >= _FEWEST_ROWS or len(unsaid) > 1 or field is Field.COUNT
        if is_enough and sum(each > MOST_HOURS_A_WEEK for each in numbers) * 20 <= len(numbers):
            for index, match in unsaid.items():
                yield index, Match(Meaning(weekly, match.meaning.kind), match.rank)
