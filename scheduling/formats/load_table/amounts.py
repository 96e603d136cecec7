"""Turn hours, or lessons per week, into a count of meetings in the cycle."""

import re
from collections.abc import Mapping
from math import ceil
from typing import NamedTuple

from scheduling.core import limits
from scheduling.core.errors import InputError
from scheduling.core.grid import Grid
from scheduling.core.text import gettext as _
from scheduling.formats.load_table.cells import is_nothing, parse_number, parse_whole
from scheduling.formats.load_table.choices import Choices
from scheduling.formats.load_table.fields import AMOUNTS, Field

# Sheets write a third as 0.33 and two thirds as 0.67.
_TOLERANCE = 0.025


class Amount(NamedTuple):
    field: Field
    text: str


class Count(NamedTuple):
    whole: int
    exact: float

    @property
    def rounded(self) -> bool:
        return abs(self.whole - self.exact) > _TOLERANCE


def amount_of(cells: Mapping[str, str], kind: str = "") -> Amount | None:
    for field in AMOUNTS:
        if not is_nothing(text := cells.get(f"{field}:{kind}" if kind else field, "")):
            return Amount(field, text)
    return None


def count_meetings(
    amount: Amount, term_weeks: str, length: int, weeks: tuple[int, ...], *, grid: Grid, choices: Choices
) -> Count:
    """How many meetings of `length` periods the cycle needs. It is 0 for what is not timetabled."""
    if amount.field is Field.COUNT:
        count = parse_whole(amount.text, 0, limits.MAX_MEETINGS)
        return Count(count, count)
    exact = parse_number(amount.text)
    if amount.field is not Field.PER_WEEK:
        exact /= choices.period_hours * length
    if amount.field is not Field.HOURS:
        exact *= len(weeks) or grid.weeks
    elif exact:
        in_term = _weeks_in_term(term_weeks, choices)
        exact = exact / in_term * grid.weeks if in_term else 0
    if exact > grid.size:
        cause = _(
            "“%(text)s” comes to more meetings than the cycle has periods. Check what the column holds."
        )
        raise InputError(cause % {"text": amount.text})
    return Count(max(1, ceil(exact - _TOLERANCE)) if exact else 0, exact)


def _weeks_in_term(text: str, choices: Choices) -> float:
    if span := re.fullmatch(r"(\d\d?) ?[-–] ?(\d\d?)", text):
        return abs(int(span[2]) - int(span[1])) + 1
    if text:
        return 0 if is_nothing(text) else parse_number(text)
    if choices.term_weeks is None:
        raise InputError(
            _(
                "The row gives hours but no number of weeks. Give that in a column “weeks in term”, or, "
                "if the hours are weekly, head them “hours per week”."
            )
        )
    return choices.term_weeks
