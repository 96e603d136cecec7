"""Find the week of the term in which a written date lies. The day comes before the month."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, timedelta

from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _
from scheduling.formats.term_dates import TermWeek
from scheduling.formats.week_lists.words import MONTHS

# An office may give the Monday of a term that begins on Tuesday, or the Sunday after it ends.
_LEEWAY = timedelta(6)


def weeks_around(text: str, weeks: Sequence[TermWeek]) -> tuple[int, int]:
    """The first week that ends on or after the date, and the last that begins on or before it.

    They are the same, unless the date is in a week off.
    """
    if not weeks:
        cause = _("“%(text)s” is a date, but the term’s dates are not known. Give the numbers of the weeks.")
        raise InputError(cause % {"text": text})
    first, last = weeks[0].first, weeks[-1].last
    on = next((on for on in readings_of(text, first, last) if first - _LEEWAY <= on <= last + _LEEWAY), None)
    if on is None:
        cause = _("“%(text)s” is not a date of the term, which runs from %(first)s to %(last)s.")
        raise InputError(cause % {"text": text, "first": first.isoformat(), "last": last.isoformat()})
    on = min(max(on, first), last)
    return (
        next(week.number for week in weeks if on <= week.last),
        next(week.number for week in reversed(weeks) if week.first <= on),
    )


def readings_of(text: str, first: date, last: date) -> list[date]:
    """One for each year of the term, if it names none."""
    numbers = [int(each) for each in re.findall(r"\d+", text)]
    if named := [
        month for month, name in enumerate(MONTHS, 1) if re.search(rf"(?<![^\W\d])(?:{name})", text)
    ]:
        numbers.insert(1, named[0])
    elif re.match(r"\d{4}", text):
        numbers.reverse()
    day, month, *stated = numbers
    found = []
    for year in [2000 + each if each < 100 else each for each in stated] or range(first.year, last.year + 1):
        with suppress(ValueError):
            found.append(date(year, month, day))
    return found
