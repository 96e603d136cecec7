"""Tell a timetable list from a load by its values, where the headings do not."""

import re
from collections.abc import Callable

from scheduling.formats.load_table.clock_cells import CLOCK_SPAN, split_moment
from scheduling.formats.load_table.company import Matches
from scheduling.formats.load_table.fields import AMOUNTS, WEEK_FIELDS, Field, Meaning
from scheduling.formats.load_table.headings import Match
from scheduling.formats.load_table.looks import SheetSample
from scheduling.formats.weekdays import WEEK, weekdays_named

_FEWEST_ROWS = 3
_FEWEST_DAYS = 3
_FEWEST_PERIODS = 4
_ROWS_A_PERIOD = 3
_LONGEST_MEETING = 6
_NEARLY_ALL = 0.9
_DATE = re.compile(r"\d{4}-\d\d-\d\d(?: 00:00:00)?|\d\d?[./]\d\d?[./]\d{4}")
_DAY_NAME = re.compile(r"[^\W\d]{2,12}(?:[-'’ ][^\W\d]{2,6})?\.?")
_ON_THE_HOUR = re.compile(r"(\d\d?) ?h")
_PERIODS = re.compile(r"(1?\d)(?: ?[-–] ?1?\d)?\.?")
_ONE_PERIOD = re.compile(r"(?:hour|lesson)(?: no| number)?|час")
_OF_PERIODS = re.compile(r"\b(?:hours?|lessons?|periods?|time)\b")
_SPAN = re.compile(r"week|\b(?:wk|pw|total|term|sem\w*|year|cycle|всего|итого|нед\w*|сем\w*)\b")
_ANOTHER_THING = re.compile(
    r"prefer|availab|wish|\b(?:off|free|exam\w*|office|created|updated|modified|duration|length)\b"
    r"|пожел|желат|метод|выходн|экз|длит|продолж"
)


def as_timetable(sample: SheetSample, matches: Matches) -> Matches:
    """With the columns of days and times, and without hours that can only be one meeting's, or credits.

    A sheet that says outright how often its lessons are held stays as its headings have it.
    """
    if sample.is_export or len(sample.rows) < _FEWEST_ROWS:
        return matches
    amounts = [index for index, match in matches.items() if match.meaning.field in AMOUNTS]
    if any(matches[at].meaning.kind or _SPAN.search(sample.said(at)) for at in amounts):
        return matches
    kept = {index: match for index, match in matches.items() if index not in amounts}
    found = kept | _when(sample, kept)
    days = _having(found, Field.DAY, Field.DATE)
    is_timed = _having(found, Field.PERIOD, Field.TIME) or any(holds_moments(sample, at) for at in days)
    if not days or not is_timed:
        return matches
    rest = [index for index in amounts if index not in found]
    # Rows that have no day need their hours, and hours beside weeks are a plan.
    is_list = "" not in sample.column(days[0]) and not _having(found, *WEEK_FIELDS)
    are_lengths = all(
        matches[index].meaning.field in (Field.HOURS, Field.HOURS_PER_WEEK)
        and max(sample.numbers(index), default=0) <= _LONGEST_MEETING
        for index in rest
    )
    if rest and not (is_list and are_lengths):
        return matches if len(rest) == len(amounts) else found | {index: matches[index] for index in rest}
    return found


def holds_moments(sample: SheetSample, index: int) -> bool:
    """Whether its cells have both a day or a date, and a time."""
    if not sample.mostly(index, split_moment, _NEARLY_ALL):
        return False
    days = {moment[0] for moment in map(split_moment, sample.values(index)) if moment}
    return all(day[0].isdigit() for day in days) or len(weekdays_named(list(days))) == len(days)


def holds_spans(sample: SheetSample, index: int) -> bool:
    """Whether its times or periods have their ends."""
    return sample.mostly(index, re.compile(r"(?:[:.h]\d\d|m|^\d\d?) ?[-–—] ?\d").search)


def _when(sample: SheetSample, matches: Matches) -> Matches:
    free = [
        index
        for index in range(sample.width)
        if index not in matches and not _ANOTHER_THING.search(sample.said(index))
    ]
    found: dict[int, Field] = {}

    def find(field: Field, holds: Callable[[SheetSample, int], bool]) -> list[int]:
        own = next(([index] for index in free if index not in found and holds(sample, index)), [])
        found.update(dict.fromkeys(own, field))
        return own

    days = _having(matches, Field.DAY, Field.DATE)
    times = _having(matches, Field.PERIOD, Field.TIME) or find(Field.TIME, _holds_times)
    if not days and times:
        days = find(Field.DAY, _holds_weekdays) + find(Field.DATE, _holds_dates)
        if not days and holds_moments(sample, times[0]):
            found[times[0]] = Field.DAY
    elif not times:
        times = find(Field.PERIOD, lambda _sample, index: _holds_periods(sample, index, matches))
        if times and not days:
            find(Field.DAY, _holds_weekdays)
    if times and not _having(matches, Field.END_TIME):
        find(Field.END_TIME, lambda _sample, index: index == times[0] + 1 and _holds_ends(sample, index))
    return {index: Match(Meaning(field)) for index, field in found.items()}


def _holds_weekdays(sample: SheetSample, index: int) -> bool:
    values = sample.values(index)
    if len(values) > 2 * WEEK or not sample.mostly(index, _DAY_NAME.fullmatch):
        return False
    named = weekdays_named(values)
    return len({*named.values()}) >= _FEWEST_DAYS and sample.mostly(index, named.__contains__, 0.8)


def _holds_dates(sample: SheetSample, index: int) -> bool:
    """Those of meetings. Beside the dates on which a course begins stand those on which it ends."""
    dated = [at for at in range(sample.width) if sample.mostly(at, _DATE.fullmatch, _NEARLY_ALL)]
    return dated == [index] and len(sample.values(index)) >= _FEWEST_DAYS and "" not in sample.column(index)


def _holds_times(sample: SheetSample, index: int) -> bool:
    """Lengths are written as 1:30 and 2 h too, but no lesson starts so early."""
    if len(sample.values(index)) < 2:
        return False
    if holds_moments(sample, index):  # A form's time stamp has seconds.
        return not any(re.search(r":\d\d:(?!00)\d\d", text) for text in sample.values(index))
    hours = [
        int(re.split(r"\D", text)[0])
        for text in sample.values(index)
        if CLOCK_SPAN.fullmatch(text) or _ON_THE_HOUR.fullmatch(text)
    ]
    by_day = sum(_LONGEST_MEETING < hour < 24 for hour in hours)
    are_times = len(hours) >= len(sample.values(index)) * _NEARLY_ALL and max(hours) < 24
    return are_times and by_day * 2 >= len(hours)


def _holds_ends(sample: SheetSample, index: int) -> bool:
    return (
        _holds_times(sample, index - 1) and not holds_spans(sample, index - 1) and _holds_times(sample, index)
    )


def _holds_periods(sample: SheetSample, index: int, matches: Matches) -> bool:
    """Many a language has one word for "hour" and "hours". Unlike its hours, a course's periods vary."""
    said = sample.said(index)
    if not sample.mostly(index, _PERIODS.fullmatch, _NEARLY_ALL):
        return False
    if _ONE_PERIOD.fullmatch(said):
        return True
    numbers = {int(found[1]) for found in map(_PERIODS.fullmatch, sample.values(index)) if found}
    course = _having(matches, Field.SUBJECT, Field.GROUPS, Field.KIND, Field.TEACHER)
    is_run = len(numbers) >= _FEWEST_PERIODS and numbers >= set(range(1, max(numbers)))
    if not is_run or not course or sample.determines(course, index):
        return False
    return bool(_OF_PERIODS.search(said)) or (
        len(sample.rows) >= _ROWS_A_PERIOD * len(numbers) and _parts_the_day(sample, index, matches)
    )


def _parts_the_day(sample: SheetSample, index: int, matches: Matches) -> bool:
    """Whether a teacher has several of its numbers in a day, and one subject at each."""
    columns = [_having(matches, field) for field in (Field.TEACHER, Field.DAY, Field.SUBJECT)]
    if not all(columns):
        return False
    teachers, days, subjects = (sample.column(each[0]) for each in columns)
    rows = [row for row in zip(teachers, days, sample.column(index), subjects, strict=True) if all(row)]
    working_days, periods, lessons = (len({row[:n] for row in rows}) for n in (2, 3, 4))
    return periods >= max(1, 2 * working_days, lessons * _NEARLY_ALL)


def _having(matches: Matches, *fields: Field) -> list[int]:
    return [index for index, match in matches.items() if match.meaning.field in fields]
