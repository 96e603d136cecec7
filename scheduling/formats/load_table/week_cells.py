"""Read the cells that list term weeks, also where a spreadsheet has made a number or a date of one."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cache
from math import ceil
from typing import NamedTuple

from scheduling.core.errors import InputError
from scheduling.core.limits import MAX_TERM_WEEKS
from scheduling.core.term_weeks import TermSpan, name_weeks
from scheduling.core.text import gettext as _
from scheduling.formats.load_table import cells, vocabulary
from scheduling.formats.load_table.choices import Choices, TermFacts
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.report import Notes
from scheduling.formats.load_table.rows import TableRow
from scheduling.formats.load_table.week_columns import counts_weeks
from scheduling.formats.term_dates import TermWeek
from scheduling.formats.week_lists import UnknownTermLengthError, read_term_weeks
from scheduling.formats.week_lists.words import MONTHS

USUAL_TERM = 16
# A spreadsheet makes September 2016 of "9-16". A later year is the one in which "1-9" was typed.
_LAST_WEEK_AS_YEAR = 18
_PLAIN_PARITY = re.compile(r"(?:odd|even|неч|чет).*")


class RowWeeks(NamedTuple):
    of_cycle: tuple[int, ...] = ()
    of_term: tuple[int, ...] = ()
    how_many: float | None = None
    """Where the row says only that."""


class WeekReader:
    def __init__(self, rows: Sequence[TableRow], choices: Choices, facts: TermFacts, warnings: Notes) -> None:
        self.warnings, self.dates = warnings, facts.calendar
        lengths = {row.cells[Field.TERM_WEEKS] for row in rows if Field.TERM_WEEKS in row.cells}
        lists = {
            text for row in rows for text in (_list_in(row), row.cells.get(Field.MAY_SHIFT_WITHIN)) if text
        }
        self.any_listed = bool(lists)
        self._has_dates = self._are_dates(lists)
        self.is_length_known = bool(facts.span.weeks or choices.term_weeks)
        if facts.span.weeks:
            self.span = facts.span
        else:
            stated = max(self._lengths(filter(counts_weeks, lengths)), default=0)
            self.span = TermSpan(min(choices.term_weeks or self._length(lists, stated), MAX_TERM_WEEKS))
        self._listed, self._of_cycle = cache(self._read_list), cache(cells.parse_weeks)

    def read(self, row: TableRow, cycle: int) -> RowWeeks:
        listed, in_cycle = _list_in(row), row.cells.get(Field.WEEKS, "")
        parity = _parity(listed)
        if parity and not in_cycle and not _PLAIN_PARITY.fullmatch(vocabulary.words(listed)):
            listed, in_cycle = "", listed  # Words such as "upper" are the cycle's own.
        of_term = self.listed(listed, row)
        if cycle == 1 and (parity := _parity(in_cycle)):
            in_cycle, alternate = "", self.listed(parity, row)
            if not (of_term := tuple(week for week in of_term or alternate if week in alternate)):
                raise InputError(_("The lesson is left with no week in which to be held."))
        length = row.cells.get(Field.TERM_WEEKS, "")
        how_many = None
        if length and length != _list_in(row):
            how_many = 0 if cells.is_nothing(length) else cells.parse_number(length)
        return RowWeeks(self._of_cycle(in_cycle, cycle), of_term, how_many)

    def listed(self, text: str, row: TableRow) -> tuple[int, ...]:
        weeks, notes = self._listed(text)
        for note in notes:
            self.warnings.add(note, row.place)
        return weeks

    def _read_list(self, text: str) -> tuple[tuple[int, ...], list[str]]:
        mended, notes = self._mended(text), []
        weeks = read_term_weeks(mended, self.dates or self.span.weeks)
        if not self._has_dates and mended not in (text, text.replace(".", ",")):
            note = _("A spreadsheet seems to have made “%(text)s” of weeks %(weeks)s, so those are read.")
            notes.append(note % {"text": text, "weeks": name_weeks(weeks, in_words=False)})
        if not self.is_length_known and _last_week(mended) is None:
            note = _("The term’s length is not given, so it is taken to end with week %(n)d.")
            notes.append(note % {"n": self.span.weeks})
        return weeks, notes

    def _mended(self, text: str) -> str:
        if self._has_dates:
            return text.zfill(5) + "." if re.fullmatch(r"\d\d?\.\d\d", text) else text
        if pair := re.fullmatch(r"([1-9]\d?)[.,]([1-9]\d?)", text):
            first, second = map(int, pair.groups())
            # As a number, 3,10 loses its nought.
            has_lost_nought = second <= first < 10 * second <= 20
            return f"{first},{second * 10 if has_lost_nought else second}"
        numbers = _numbers_in_date(text)
        return ("-" if len(numbers) == 2 else ",").join(map(str, numbers)) or text

    def _are_dates(self, texts: Iterable[str]) -> bool:
        """Whether the column is written in dates of the term, and has no lists of numbers."""
        dated = [text for text in texts if any(map(str.isdigit, text))] if self.dates else []
        if any(_last_week(text) for text in dated if not re.search(r"\d\.\d", text)):
            return False
        in_term = {text for text in dated if _last_week(text) == 0 and _last_week(text, self.dates)}
        return bool(in_term) and all(text in in_term for text in dated if _numbers_in_date(text))

    def _length(self, lists: Iterable[str], stated: int) -> int:
        """With no term to ask, it ends with the last week that the table knows of."""
        lasts = [_last_week(self._mended(text)) for text in lists]
        last = max([stated, *filter(None, lasts)])
        self.is_length_known = bool(stated)
        return max(last, USUAL_TERM) if not stated and (None in lasts or not last) else last

    def _lengths(self, texts: Iterable[str]) -> Iterable[int]:
        for text in texts:
            with suppress(InputError):
                yield ceil(cells.parse_number(text))


def _list_in(row: TableRow) -> str:
    """A column that says how many weeks there are may have a list here and there."""
    length = row.cells.get(Field.TERM_WEEKS, "")
    is_list = length and not cells.is_nothing(length) and not counts_weeks(length)
    return row.cells.get(Field.WEEK_LIST) or (length if is_list else "")


def _parity(text: str) -> str:
    said = vocabulary.words(text) if text and len(text) < 20 else ""
    if vocabulary.ODD_WEEKS.fullmatch(said):
        return "odd"
    return "even" if vocabulary.EVEN_WEEKS.fullmatch(said) else ""


def _last_week(text: str, dates: Sequence[TermWeek] = ()) -> int | None:
    """None if the list runs to the end of the term, and 0 if it cannot be read."""
    try:
        return max(read_term_weeks(text, dates), default=0)
    except UnknownTermLengthError:
        return None
    except InputError:
        return 0


def _numbers_in_date(text: str) -> list[int]:
    """What was typed, in a cell that is one date: 1-8 shows as 2026-08-01, 01.авг or 8-Jan."""
    if whole := re.fullmatch(r"\d\d(\d\d)-(\d\d)-(\d\d)(?: 00:00:00)?", text):
        year, month, day = map(int, whole.groups())
        if month < year <= _LAST_WEEK_AS_YEAR and day == 1 and year > 12:
            return [month, year]
        return sorted([day, month, year] if max(day, month) < year <= _LAST_WEEK_AS_YEAR else [day, month])
    short = re.fullmatch(r"(\d\d?)[-.]([^\W\d]{3,4})\.?|([^\W\d]{3,4})[-.](\d\d?)", text.lower())
    name = (short[2] or short[3]) if short else ""
    months = [month for month, pattern in enumerate(MONTHS, 1) if re.match(pattern, name)]
    return sorted([months[0], int(short[1] or short[4])]) if short and months else []
