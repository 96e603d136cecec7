"""The columns on the left of a wall grid, which say the day, the period and the week of each row."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from statistics import mode
from typing import NamedTuple

from scheduling.core.errors import InputError
from scheduling.formats.load_table.vocabulary import EVEN_WEEKS, ODD_WEEKS, words
from scheduling.formats.load_table.wall.canvas import Canvas
from scheduling.formats.week_lists.words import Sign, words_of
from scheduling.formats.weekdays import weekdays_named

MOST_MARGIN_COLUMNS = 6
_LONGEST_LABEL = 40
_PERIOD_WORD = r"пар[аы]|урок|period|lesson|slot|-?а?я|st|nd|rd|th|[ap]\.?m\.?|to|h|p|[ivx]"
_LABEL = re.compile(rf"(?=.*[\divx])(?:{_PERIOD_WORD}|[\d\s.:,()№#/–—−-])+", re.IGNORECASE | re.DOTALL)
_CLOCK = re.compile(r"\d[:.h]\d\d|\b\d{3,4}\b|(?<!^9)-[0-5][05]\b|^9-(?!10)\d\d|[ap]\.?m\b")
_WEEK_NUMBERS = {"1": 1, "2": 2, "3": 3, "4": 4, "i": 1, "ii": 2, "iii": 3, "iv": 4}
_PARITIES: dict[tuple[Sign, ...], int] = {(Sign.ODD,): 1, (Sign.EVEN,): 2}


class Margins(NamedTuple):
    """The indexes of its columns."""

    day: int | None
    times: tuple[int, ...]
    week: int | None
    end: int


@dataclass
class PeriodRows:
    """The rows of one period of one day."""

    label: tuple[str, ...]
    rows: list[int] = field(default_factory=list)
    day: str = ""
    """Empty where the days run across."""

    def when(self, *, by_clock: bool) -> tuple[str, str]:
        """Its period and its time, as the cells of a list would have them."""
        lines = [line.strip() for text in self.label for line in text.splitlines() if line.strip()]
        clocks = [re.sub(r"^(\d\d?)-(\d\d)$", r"\1:\2", each) for each in lines if _CLOCK.search(each)]
        names = [each for each in lines if not _CLOCK.search(each)]
        return "" if by_clock and clocks else " ".join(names), "-".join(each.strip("-– ") for each in clocks)


def weekdays_in(texts: Sequence[str]) -> dict[str, str]:
    """For each text that is a weekday, its name without any date. It may be written a letter to a line."""
    names = {}
    for text in {text for text in texts if 1 < len("".join(text.split())) <= _LONGEST_LABEL}:
        pieces = re.findall(r"[^\W\d_]+(?:[-'’][^\W\d_]+)*", text)
        is_spaced = all(len(piece) == 1 for piece in pieces)
        if pieces and (is_spaced or len(pieces) < 3):
            names[text] = "".join(pieces) if is_spaced else pieces[0]
    known = weekdays_named(sorted(set(names.values())))
    return {text: name for text, name in names.items() if name in known}


def is_time_label(text: str) -> bool:
    """Setka writes a period's own name, whatever that is, above its bells."""
    return len(text) <= _LONGEST_LABEL and bool(_LABEL.fullmatch(text.splitlines()[-1]))


def week_in(text: str) -> int | None:
    """The week of the cycle, from 1, that heads a row."""
    said = re.sub(r"\b(?:weeks?|нед\w*|я)\b", "", words(text[:_LONGEST_LABEL])).strip()
    if said != "н" and ODD_WEEKS.fullmatch(said):  # That letter is both "нечётная" and "нижняя".
        return 1
    with suppress(InputError):
        if parity := _PARITIES.get(tuple(each.sign for each in words_of(said))):
            return parity
    return 2 if EVEN_WEEKS.fullmatch(said) else _WEEK_NUMBERS.get(said)


def find_margins(canvas: Canvas, body: range, day: int | None) -> Margins | None:
    times: list[int] = []
    start = 0 if day is None else day + 1
    for column in range(start, min(canvas.width, start + MOST_MARGIN_COLUMNS)):
        values = [text for text in canvas.values(body, column) if len(text) <= _LONGEST_LABEL]
        if times and _names_weeks(canvas, body, column, times[0]):
            return Margins(day, tuple(times), column, column + 1)
        if values and 3 * sum(map(is_time_label, values)) >= 2 * len(canvas.values(body, column)):
            times.append(column)
        elif times or values:
            break
    return Margins(day, tuple(times), None, times[-1] + 1) if times else None


def _names_weeks(canvas: Canvas, body: range, column: int, period: int) -> bool:
    """A column of the numbers of periods has the same values, but changes only with the time."""
    rows = [row for row in body if week_in(canvas.own(row, column))]
    within = (
        row
        for row in rows
        if not canvas.own(row, period) or canvas.own(row, period) == canvas.own(row - 1, period)
    )
    return 3 * len(rows) >= 2 * len(canvas.values(body, column)) and any(within)


def periods_of(canvas: Canvas, body: range, margins: Margins, days: Mapping[str, str]) -> list[PeriodRows]:
    periods = _periods(canvas, body, margins, days)
    for run in _days(canvas, periods, margins.day) if margins.day is not None else ():
        texts = (canvas.text(row, margins.day or 0) for each in run for row in each.rows)
        day = next((days[text] for text in texts if text in days), "")
        for each in run:
            each.day = day
    return periods


def _periods(canvas: Canvas, body: range, margins: Margins, days: Mapping[str, str]) -> list[PeriodRows]:
    found: list[PeriodRows] = []
    current, day = None, ""
    for row in body:
        label = tuple(canvas.own(row, column) for column in margins.times)
        earlier, day = day, days.get("" if margins.day is None else canvas.own(row, margins.day), day)
        first = canvas.area(current.rows[0], margins.times[0]) if current else None
        if any(label) and not any(is_time_label(text) for text in label if text):
            current = None
        elif any(label) and (not current or label != current.label or day != earlier):
            found.append(current := PeriodRows(label))
        elif first and first.top < first.bottom < row and not any(label):
            current = None
        # Where each row names its week, a blank one is only a gap.
        if current and (
            margins.week is None or any(canvas.text(row, at) for at in range(margins.week, canvas.width))
        ):
            current.rows.append(row)
    usual = mode(len(each.rows) for each in found[:-1]) if len(found) > 1 else 1
    for each in found:  # Blank rows part the days, and signatures follow the last.
        while len(each.rows) > usual and _is_spare(canvas, each.rows[-1], margins, is_last=each is found[-1]):
            each.rows.pop()
    return found


def _is_spare(canvas: Canvas, row: int, margins: Margins, *, is_last: bool) -> bool:
    if any(canvas.text(row, column) for column in range(margins.times[0], margins.end)):
        return False
    return is_last or not any(canvas.text(row, column) for column in range(margins.end, canvas.width))


def _days(canvas: Canvas, periods: Sequence[PeriodRows], column: int | None) -> Iterator[list[PeriodRows]]:
    """A day ends where its periods begin again, since its name may stand beside any of them."""
    run: list[PeriodRows] = []
    day = ""
    for each in periods:
        own = next(filter(None, (canvas.text(row, column or 0) for row in each.rows)), "")
        is_day = bool(own and re.search(r"[^\W\d]", own))
        if (is_day and day and own != day) or any(each.label == other.label for other in run):
            yield run
            run, day = [], ""
        run.append(each)
        day = own if is_day else day
    yield run
