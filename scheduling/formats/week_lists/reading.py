"""Read a list of weeks: stretches that are parted by commas, less those that follow "except"."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from scheduling.core.errors import InputError
from scheduling.core.limits import MAX_TERM_WEEKS
from scheduling.core.text import gettext as _
from scheduling.formats.term_dates import TermWeek
from scheduling.formats.week_lists.dates import weeks_around
from scheduling.formats.week_lists.words import Sign, Word, words_of

LONGEST_LIST = 1000
_LETTERS = {Sign.NUMBER: "n", Sign.DATE: "n", Sign.FROM: "f", Sign.UNTIL: "u", Sign.DASH: "-", Sign.ALL: "a"}
_PARITIES = (Sign.ODD, Sign.EVEN, Sign.ALTERNATE)
# In the letters above, with "p" for a parity.
_STRETCH = re.compile(r"a?p?(?:f?n[u-]n|fn|un|n)(?:p(?![fun])|a)?|a?p|a")


class UnknownTermLengthError(InputError):
    """The list runs to the end of the term, as "odd" does, and nobody has said when that is."""


@dataclass(frozen=True)
class _Stretch:
    """Weeks in a row, or every other one of them. An end that is None is the term's."""

    first: int | None = None
    last: int | None = None
    parity: Sign | None = None


def read_term_weeks(text: str, term: int | Sequence[TermWeek] = 0) -> tuple[int, ...]:
    """The weeks that the text names, in order and counted from 1. None means all.

    `term` is the term's weeks with their dates, or else how many they are, or 0 if that is not known.
    """
    if len(text) > LONGEST_LIST:
        raise InputError(_("A list of weeks has at most %(most)d characters.") % {"most": LONGEST_LIST})
    reader = _ListReader(text, term)
    words = words_of(text)
    if all(word.sign in (Sign.ALL, Sign.DASH) for word in words):
        return ()
    if len(words) == 1 and re.fullmatch(r"[1-9]\.1[0-2]|10\.1[12]|11\.12", words[0].text):
        cause = _(
            "“%(text)s” may be two weeks or a date. Put a comma between weeks, or give the date’s year."
        )
        raise InputError(cause % {"text": words[0].text})
    cut = next((at for at, word in enumerate(words) if word.sign is Sign.EXCEPT), None)
    if cut is None:
        weeks = reader.weeks(words)
    else:
        kept = [word for word in words[:cut] if word.sign is not Sign.AND] and words[:cut]
        weeks = reader.weeks(kept or [Word(Sign.ALL, "")]) - reader.weeks(words[cut + 1 :])
    if not weeks:
        raise InputError(_("“%(text)s” leaves no week of the term.") % {"text": reader.quoted})
    return tuple(sorted(weeks))


class _ListReader:
    def __init__(self, text: str, term: int | Sequence[TermWeek]) -> None:
        self.quoted = text.strip()[:50]
        self.length = term if isinstance(term, int) else len(term)
        self.dates = () if isinstance(term, int) else term

    def weeks(self, words: Sequence[Word]) -> set[int]:
        stretches = list(self._stretches(words))
        if not stretches:
            raise self._unclear()
        bare = [each for each in stretches if each.parity and each.first is None and each.last is None]
        others = [each for each in stretches if each not in bare]
        # "1-15, odd" narrows the range, where "odd, 4" adds a week.
        if len(bare) == 1 and others and all(each.first != each.last and not each.parity for each in others):
            stretches = [replace(each, parity=bare[0].parity) for each in others]
        return {week for each in stretches for week in self._weeks_in(each)}

    def _stretches(self, words: Sequence[Word]) -> Iterator[_Stretch]:
        letters = "".join(
            "," if word.sign is Sign.AND else "p" if word.sign in _PARITIES else _LETTERS.get(word.sign, "?")
            for word in words
        )
        at = 0
        while at < len(letters):
            if letters[at] == ",":
                at += 1
            elif found := _STRETCH.match(letters, at):
                yield self._stretch(words[at : found.end()], found[0])
                at = found.end()
            else:
                raise self._unclear()

    def _stretch(self, words: Sequence[Word], letters: str) -> _Stretch:
        parities = {word.sign for word in words if word.sign in _PARITIES}
        if len(parities) > 1:
            raise self._unclear()
        parity = next(iter(parities), None)
        ends = [self._place(word) for word in words if word.sign in (Sign.NUMBER, Sign.DATE)]
        if not ends:
            return _Stretch(parity=parity)
        first, last = ends[0][0], ends[-1][1]
        if len(ends) == 1 and "f" in letters:
            return _Stretch(first, None, parity)
        if len(ends) == 1 and "u" in letters:
            return _Stretch(None, last, parity)
        if len(ends) == 1 and "an" in letters:  # "Every 2 weeks" does not name week 2.
            raise self._unclear()
        if ends[0] > ends[-1]:
            raise InputError(_("In “%(text)s”, a range ends before it begins.") % {"text": self.quoted})
        return _Stretch(first, last, parity)

    def _place(self, word: Word) -> tuple[int, int]:
        if word.sign is Sign.DATE:
            return weeks_around(word.text, self.dates)
        week = int("".join(filter(str.isdecimal, word.text))[:9])
        most = min(self.length or MAX_TERM_WEEKS, MAX_TERM_WEEKS)
        if not 1 <= week <= most:
            cause = _("Week %(week)d is outside the term, whose weeks run from 1 to %(most)d.")
            raise InputError(cause % {"week": week, "most": most})
        return week, week

    def _weeks_in(self, stretch: _Stretch) -> range:
        if stretch.last is None and not self.length:
            cause = _(
                "“%(text)s” runs to the end of the term, whose length is not known. Give the last week."
            )
            raise UnknownTermLengthError(cause % {"text": self.quoted})
        first, last = stretch.first or 1, stretch.last or min(self.length, MAX_TERM_WEEKS)
        if stretch.parity is Sign.ALTERNATE and (not stretch.first or (stretch.last and (last - first) % 2)):
            cause = _("“%(text)s” does not say which of the alternate weeks. Write odd or even.")
            raise InputError(cause % {"text": self.quoted})
        if stretch.parity in (Sign.ODD, Sign.EVEN):
            first += first % 2 != (stretch.parity is Sign.ODD)
        weeks = range(first, last + 1, 2 if stretch.parity else 1)
        if not weeks:
            raise InputError(_("A part of “%(text)s” names no week of the term.") % {"text": self.quoted})
        return weeks

    def _unclear(self) -> InputError:
        cause = _("“%(text)s” is not a list of weeks. Write them like 1-8, 10, odd 11-17.")
        return InputError(cause % {"text": self.quoted})
