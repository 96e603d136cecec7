"""Turn hours, or lessons per week, into a count of meetings in the cycle."""

from collections.abc import Mapping
from dataclasses import replace
from math import ceil
from typing import NamedTuple

from scheduling.core import limits
from scheduling.core.errors import InputError
from scheduling.core.grid import Grid
from scheduling.core.plans import fit_plan
from scheduling.core.term_weeks import TermSpan
from scheduling.core.text import gettext as _
from scheduling.formats.load_table.cells import added_up, is_nothing, parse_number, parse_whole
from scheduling.formats.load_table.fields import AMOUNTS, Field

# Sheets write a third as 0.33 and two thirds as 0.67.
_TOLERANCE = 0.025


class Amount(NamedTuple):
    field: Field
    text: str


ONCE_A_WEEK = Amount(Field.PER_WEEK, "1")
"""That of a row which says when it is held, and not how often."""
OVER_THE_TERM = (Field.HOURS, Field.PLANNED)


class Count(NamedTuple):
    whole: int
    exact: float

    @property
    def rounded(self) -> bool:
        return abs(self.whole - self.exact) > _TOLERANCE


def amount_of(cells: Mapping[str, str], kind: str = "") -> Amount | None:
    for field in AMOUNTS if kind else (*AMOUNTS, Field.PLANNED):
        if not is_nothing(text := cells.get(f"{field}:{kind}" if kind else field, "")):
            return Amount(field, text if field is Field.COUNT else added_up(text))
    return None


def count_meetings(amount: Amount, length: int, weeks: int, hours_per_period: float, most: float) -> Count:
    """How many meetings of `length` periods it comes to. It is 0 for what is not timetabled.

    That is in the term for hours and plans, and else in a cycle of which the lesson uses `weeks` weeks.
    """
    if amount.field is Field.COUNT:
        count = parse_whole(amount.text, 0, limits.MAX_MEETINGS)
        return Count(count, count)
    exact = parse_number(amount.text)
    if amount.field in (Field.HOURS, Field.HOURS_PER_WEEK):
        exact /= hours_per_period * length
    if amount.field in (Field.PER_WEEK, Field.HOURS_PER_WEEK):
        exact *= weeks
    if exact > most:
        cause = _(
            "“%(text)s” comes to more meetings than the cycle has periods. Check what the column holds."
        )
        raise InputError(cause % {"text": amount.text})
    return Count(max(1, ceil(exact - _TOLERANCE)) if exact else 0, exact)


def fit_to_term(
    planned: int, offered: tuple[int, ...], cycle_weeks: tuple[int, ...], span: TermSpan, grid: Grid
) -> tuple[int, tuple[int, ...]]:
    """The count and the term weeks. A plan for a longer term keeps its pace, and falls short."""
    longer = replace(span, weeks=max([span.weeks, *offered]))
    count, weeks = fit_plan(planned, offered, longer, grid.weeks, cycle_weeks)
    weeks = tuple(week for week in weeks if week <= span.weeks)
    return count, () if len(weeks) == span.weeks else weeks
