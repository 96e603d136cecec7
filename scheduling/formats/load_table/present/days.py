"""Read the days that cells name, and give the grid those that it lacks."""

import re
from collections.abc import Collection
from contextlib import suppress

from scheduling.core.errors import InputError
from scheduling.core.grid import Grid
from scheduling.core.text import gettext as _
from scheduling.formats.load_table.cells import parse_label
from scheduling.formats.load_table.spelling import name_key
from scheduling.formats.weekdays import WEEK, weekday_like, weekdays_named, weekdays_of

# As American catalogues write them: MWF, TR, TuTh.
_LETTERS = {"M": 0, "Tu": 1, "Th": 3, "T": 1, "W": 2, "R": 3, "F": 4, "Sa": 5, "Su": 6, "S": 5, "U": 6}
# Spanish has several ways to tell martes from miércoles, and some write H for Thursday.
_ALPHABETS = ("LMXJVSD", "LAMJVSD", "LMWJVSD", "LMIJVSD", "MTWHFSU")


def _letters_of(texts: Collection[str]) -> dict[str, int]:
    """The one alphabet that has all the column's letters. Where several do, none is safe."""
    used = {letter for text in texts for letter in text if letter.isalpha()}
    fitting = [each for each in _ALPHABETS if used <= set(each) and not used <= _LETTERS.keys()]
    is_safe = len({tuple(map(each.index, used)) for each in fitting}) == 1
    return {letter: day for day, letter in enumerate(fitting[0])} if is_safe else _LETTERS


class DayReader:
    """A number counts the grid's days from 1. A name is the grid's own, or a weekday in any language."""

    def __init__(self, texts: Collection[str], grid: Grid) -> None:
        self._names = list(grid.day_names)
        self._letters = _letters_of(texts)
        pieces = set()
        for text in texts:
            with suppress(InputError):
                pieces.update(self._pieces(text))
        self._weekdays = weekdays_named([piece for piece in pieces if not piece.isdecimal()])
        self._weekdays = {**self._letters, **self._weekdays}
        numbers = [int(piece) for piece in pieces if piece.isdecimal() and len(piece) < 3]
        last = max((number for number in numbers if number <= WEEK), default=0)
        while len(self._names) < last and (days := self._days()):
            self._add(next(day % WEEK for day in range(days[-1], 2 * WEEK) if day % WEEK not in days))
        for weekday in sorted({self._weekdays[each] for each in pieces if self._is_weekday(each)}):
            self._add(weekday)

    @property
    def names(self) -> tuple[str, ...]:
        """The grid's days, with those that it needs."""
        return tuple(self._names)

    def read(self, text: str) -> tuple[int, ...]:
        return tuple(sorted({self._day(piece) for piece in self._pieces(text)}))

    def _day(self, piece: str) -> int:
        if (own := self._own(piece)) is not None:
            return own
        if piece.isdecimal() and len(piece) < 3 and 1 <= int(piece) <= len(self._names):
            return int(piece) - 1
        if self._weekdays.get(piece) in self._days():
            return self._days().index(self._weekdays[piece])
        cause = _("“%(text)s” is not a day. Write a weekday, or a number from 1 to %(n)d.")
        raise InputError(cause % {"text": piece[:50], "n": max(WEEK, len(self._names))})

    def _pieces(self, text: str) -> list[str]:
        label = parse_label(text)
        if self._own(label) is not None:
            return [label]
        letter = "|".join(self._letters)
        is_named = self._letters is _LETTERS and weekdays_named([label])
        if re.fullmatch(f"(?:{letter})+", label) and not is_named:
            return re.findall(letter, label)
        return [piece for piece in re.split(r"\s*(?:[,;/&+]|\sand\s|\sи\s)\s*", label) if piece] or [label]

    def _own(self, piece: str) -> int | None:
        keys = list(map(name_key, self._names))
        return keys.index(name_key(piece)) if name_key(piece) in keys else None

    def _is_weekday(self, piece: str) -> bool:
        return piece in self._weekdays and self._own(piece) is None

    def _days(self) -> list[int]:
        """The weekday of each day, or nothing unless the grid's week is one of the calendar."""
        found = weekdays_of(self.names)
        return [(found.first + each) % WEEK for each in found.offsets] if found and found.weeks == 1 else []

    def _add(self, weekday: int) -> None:
        days = self._days()
        if not days or weekday in days:
            return
        first = days[0] if days != sorted(days) else 0
        place = sum((day - first) % WEEK < (weekday - first) % WEEK for day in days)
        if name := weekday_like(weekday, self.names):
            self._names.insert(place, name)
        else:  # Days that are not named after weekdays count from Monday, so none may be passed over.
            self._names += [_("Day %(n)d") % {"n": day + 1} for day in range(len(days), weekday + 1)]
