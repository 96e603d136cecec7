"""What the person who imports a table may decide, in place of detection."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from scheduling.core.term_weeks import TermSpan
from scheduling.formats.load_table.mapping import TableMapping
from scheduling.formats.load_table.mapping.table import USUAL_HOURS_PER_PERIOD
from scheduling.formats.load_table.report import Category, NamePair, Place
from scheduling.formats.term_dates import TermWeek


class CellFix(NamedTuple):
    place: Place
    column: int
    text: str


@dataclass(frozen=True, kw_only=True)
class Choices(TableMapping):
    """A mapping, and what holds for this one file only."""

    answers: Mapping[str, str] = field(default_factory=dict)
    """From the key of a doubt to the key of its answer, where there is no preview to ask in."""
    answer_form: str = ""
    """How such an answer is given there, for messages to say: see `Doubt.how_to_answer`."""
    accepted: tuple[str, ...] = ()
    """The keys of the doubts about this file's own rows that were answered. The next file's may be real."""
    fixes: tuple[CellFix, ...] = ()
    skipped: tuple[Place, ...] = ()
    """The rows that are not to be read."""
    merges: tuple[NamePair, ...] = ()
    """The doubtful pairs that are one name."""
    apart: tuple[NamePair, ...] = ()
    """Those that are not."""


@dataclass(frozen=True, kw_only=True)
class TermFacts:
    """What the term that a table is read for can tell, beside its load."""

    span: TermSpan = field(default_factory=TermSpan)
    calendar: Sequence[TermWeek] = ()
    """Its weeks with their dates."""
    make_up_days: Mapping[date, date] = field(default_factory=dict)
    bells: Sequence[Sequence[str]] = ()
    hours_per_period: float = USUAL_HOURS_PER_PERIOD
    former_names: Mapping[Category, Mapping[str, str]] = field(default_factory=dict)
    """From a name that it no longer uses to the one that it does."""
    apart: tuple[NamePair, ...] = ()
    """Doubtful pairs that were found not to be one name."""
