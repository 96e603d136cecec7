"""What the person who imports a table may decide, in place of detection."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _
from scheduling.formats.load_table.report import Category, NamePair


@dataclass(frozen=True, kw_only=True)
class SheetChoices:
    read: bool | None = None
    """By default, every visible sheet that holds a load is read."""
    header_line: int | None = None
    """The line of the header, or 0 if there is none."""
    columns: Mapping[int, str] = field(default_factory=dict)
    """For a column's index, a key of `meaning_labels`, or "" to leave the column out."""
    fill_down: Mapping[int, bool] = field(default_factory=dict)
    """For a column's index, whether an empty cell repeats the one above."""


@dataclass(frozen=True, kw_only=True)
class Choices:
    sheets: Mapping[str, SheetChoices] = field(default_factory=dict)
    """By the sheet's name, which is "" for a text file."""
    encoding: str = ""
    hours_per_period: float = 2
    term_weeks: int | None = None
    """For hours per term, where the table does not give the number of weeks."""
    semester: str = ""
    """Which to read, where the table has rows for both halves of the year."""
    merges: tuple[NamePair, ...] = ()
    """The doubtful pairs that are one name."""
    apart: tuple[NamePair, ...] = ()
    """Those that are not."""

    def __post_init__(self) -> None:
        if not 0.1 <= self.hours_per_period <= 24 or (self.term_weeks is not None and self.term_weeks < 1):
            raise InputError(_("A period has 0.1 to 24 hours, and a term has at least one week."))


@dataclass(frozen=True, kw_only=True)
class TermFacts:
    """What the term that a table is read for can tell, beside its load."""

    weeks: int | None = None
    """How many weeks its dates cover."""
    former_names: Mapping[Category, Mapping[str, str]] = field(default_factory=dict)
    """From a name that it no longer uses to the one that it does."""
    apart: tuple[NamePair, ...] = ()
    """Doubtful pairs that were found not to be one name."""
