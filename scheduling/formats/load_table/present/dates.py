"""A portal's export has a row for each date. Give each such row its day and its week of the term."""

import re
from collections.abc import Collection, Sequence
from datetime import date, timedelta
from functools import cache

from scheduling.core.errors import InputError
from scheduling.core.limits import MAX_TERM_WEEKS
from scheduling.core.text import gettext as _
from scheduling.formats.load_table.cells import is_nothing
from scheduling.formats.load_table.choices import TermFacts
from scheduling.formats.load_table.fields import AMOUNTS, WEEK_FIELDS, Field
from scheduling.formats.load_table.report import Notes
from scheduling.formats.load_table.rows import TableRow
from scheduling.formats.week_lists.dates import readings_of
from scheduling.formats.week_lists.words import MONTHS
from scheduling.formats.weekdays import WEEK, weekdays_named

_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_MONTH = rf"(?:{'|'.join(MONTHS)})[^\W\d]*\.?"
_DATE = re.compile(
    r"(?<![\d:])(?:\d{4}[-./]\d\d?[-./]\d\d?|(\d\d?)[-./](\d\d?)(?:[-./](\d{4}|\d\d))?"
    rf"|\d\d?(?:st|nd|rd|th|\.)?[- ]{_MONTH}(?:[-, ]+\d{{4}}|-\d\d)?"
    rf"|\b{_MONTH} \d\d?(?:st|nd|rd|th)?(?:,? \d{{4}})?)"
    r"(?![\d:])"
)
_REPLACED = (*AMOUNTS, Field.PLANNED, *WEEK_FIELDS)


def place_by_dates(rows: Sequence[TableRow], facts: TermFacts, warnings: Notes) -> None:
    """In place. A date that cannot be placed becomes a fault of its row."""
    is_date = cache(_is_date)
    dated: list[tuple[TableRow, Field]] = []
    for row in rows:
        if not is_nothing(row.cells.get(Field.DATE, "")):
            dated.append((row, Field.DATE))
        elif is_date(row.cells.get(Field.DAY, "")):
            dated.append((row, Field.DAY))
    if not dated:
        return
    reader = _DateReader({row.cells[field] for row, field in dated}, facts, warnings)
    named = weekdays_named(
        list({row.cells.get(Field.DAY, "") for row, field in dated if field is Field.DATE})
    )
    for row, field in dated:
        text, day = row.cells[field], row.cells.get(Field.DAY, "")
        if any(key.partition(":")[0] in AMOUNTS for key in row.cells):
            warnings.add(
                _("A row with a date is one meeting, so its count or hours are not read."), row.place
            )
        row.cells = {
            key: each
            for key, each in row.cells.items()
            if key.partition(":")[0] not in (*_REPLACED, Field.DAY)
        }
        try:
            on = reader.read(text)
            follows = facts.make_up_days.get(on, on)
            if named.get(day, on.weekday()) not in (on.weekday(), follows.weekday()):
                raise InputError(
                    _("“%(text)s” does not fall on the day that the row names.") % {"text": text}
                )
            week = reader.week_of(follows, text)
        except InputError as error:
            row.faults = (*row.faults, (row.origins.get(field), error.cause))
            continue
        if follows != on:
            note = _("The date is a make-up day, so the lesson is put on the day that it follows, %(date)s.")
            warnings.add(note % {"date": follows.isoformat()}, row.place)
        row.cells |= {Field.DAY: _WEEKDAYS[follows.weekday()], Field.WEEK_LIST: str(week)}


class _DateReader:
    """Whether the day or the month comes first is told by the whole column."""

    def __init__(self, texts: Collection[str], facts: TermFacts, warnings: Notes) -> None:
        self._weeks = facts.calendar
        usual, turned = ({each: self._date(each, month_first=way) for each in texts} for way in (False, True))
        self._dates = min(usual, turned, key=lambda dates: self._strangeness(dates.values()))
        is_open = self._strangeness(usual.values())[0] == self._strangeness(turned.values())[0]
        both_ways = (each for each in sorted(texts) if "/" in each and usual[each] != turned[each])
        if is_open and (text := next(both_ways, "")):
            note = _("The dates could be read both ways. “%(text)s” is read as %(date)s.")
            warnings.add(note % {"text": text, "date": self._dates[text]})
        found = sorted(filter(None, self._dates.values())) or [date.min]
        # A slip in one year must not move week 1.
        self._first = next(
            on for on in found if (found[len(found) // 2] - on).days < MAX_TERM_WEEKS * WEEK / 2
        )
        if not self._weeks and any(self._dates.values()):
            note = _("The term’s dates are not known, so week 1 is that of the first date, %(date)s.")
            warnings.add(note % {"date": self._first.isoformat()})

    def read(self, text: str) -> date:
        if not (on := self._dates[text]):
            raise InputError(_("“%(text)s” is not a date. Write it as 2026-09-07.") % {"text": text[:50]})
        return on

    def week_of(self, on: date, text: str) -> int:
        if self._weeks:
            first, last = self._weeks[0].first, self._weeks[-1].last
        else:
            first = self._first - timedelta(self._first.weekday())
            last = first + timedelta(MAX_TERM_WEEKS * WEEK - 1)
        if not first <= on <= last:
            cause = _("“%(text)s” is not a date of the term, which runs from %(first)s to %(last)s.")
            raise InputError(
                cause % {"text": text[:50], "first": first.isoformat(), "last": last.isoformat()}
            )
        if not self._weeks:
            return (on - first).days // WEEK + 1
        if week := next((each.number for each in self._weeks if each.first <= on <= each.last), None):
            return week
        raise InputError(_("“%(text)s” is in a week off.") % {"text": text[:50]})

    def _date(self, text: str, *, month_first: bool) -> date | None:
        if re.fullmatch(r"[45]\d{4}", text):  # A spreadsheet's date that has lost its format.
            return date(1899, 12, 30) + timedelta(int(text))
        found = list(_DATE.finditer(text[:100].lower()))
        if len(found) != 1:
            return None
        match, said = found[0], found[0][0]
        if match[1] and month_first and "." not in said:
            said = f"{match[2]}.{match[1]}.{match[3] or ''}"
        first, last = (self._weeks[0].first, self._weeks[-1].last) if self._weeks else (date.max, date.min)
        dates = [on for on in readings_of(said, first, last) if 1900 < on.year < 3000]
        return min(dates, key=lambda on: not first <= on <= last, default=None)

    def _strangeness(self, dates: Collection[date | None]) -> tuple[int, timedelta]:
        """How many cannot be, and how far the rest are spread."""
        first, last = (self._weeks[0].first, self._weeks[-1].last) if self._weeks else (date.min, date.max)
        found = [on for on in dates if on and first <= on <= last]
        return len(dates) - len(found), max(found) - min(found) if found else timedelta()


def _is_date(text: str) -> bool:
    """In a column of days, "1/3" is two of them."""
    match = _DATE.search(text[:100].lower())
    return bool(match and (not match[1] or len(match[3] or "") > 1 or re.fullmatch(r"\d\d\.\d\d", match[0])))
