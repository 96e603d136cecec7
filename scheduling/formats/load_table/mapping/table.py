"""A mapping: all that a person has decided about a shape of file. What it leaves open is detected."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any, Self

from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _
from scheduling.formats.load_table.mapping.step import MappingStep

USUAL_HOURS_PER_PERIOD = 2


@dataclass(frozen=True, kw_only=True)
class SheetMapping:
    read: bool | None = None
    """By default, every visible sheet that holds a load is read."""
    holds: str | None = None
    """A key of `holding_labels`: lessons, or which list. By default its headings tell."""
    header_line: int | None = None
    """The line of the header, or 0 if there is none."""
    headings: tuple[str, ...] = ()
    """Those of the sheet that it was made for. By them it is fitted to another sheet of that shape."""
    columns: Mapping[int, str] = field(default_factory=dict)
    """For a column's index, a key of `meaning_labels`, or "" to leave the column out."""
    fill_down: Mapping[int, bool] = field(default_factory=dict)
    """For a column's index, whether an empty cell repeats the one above."""
    steps: tuple[MappingStep, ...] | None = None
    """None leaves them to be proposed."""

    @property
    def says_how(self) -> bool:
        """Whether it decides more than if the sheet is read."""
        return replace(self, read=None, headings=()) != SheetMapping()

    def changed_by(self, change: "SheetMapping") -> "SheetMapping":
        both: dict[str, Any] = {
            name: {**getattr(self, name), **getattr(change, name)} for name in ("columns", "fill_down")
        }
        return replace(self, **stated(change, SheetMapping) | both)


@dataclass(frozen=True, kw_only=True)
class TableMapping:
    sheets: Mapping[str, SheetMapping] = field(default_factory=dict)
    """By the sheet's name, which is "" for a text file."""
    encoding: str = ""
    hours_per_period: float | None = None
    term_weeks: int | None = None
    """For hours per term, where the table does not give the number of weeks."""
    semester: str = ""
    """Which to read, where the table has rows for both halves of the year."""
    settled: tuple[str, ...] = ()
    """The keys of the doubts about this shape of file that were answered, and are not raised again."""

    def __post_init__(self) -> None:
        hours, weeks = self.hours_per_period, self.term_weeks
        if (hours is not None and not 0.1 <= hours <= 24) or (weeks is not None and weeks < 1):
            raise InputError(_("A period has 0.1 to 24 hours, and a term has at least one week."))

    def changed_by(self, change: "TableMapping") -> Self:
        """With all that `change` states. Its steps take the place of a sheet's."""
        sheets = {
            name: self.sheets.get(name, SheetMapping()).changed_by(sheet)
            for name, sheet in change.sheets.items()
        }
        both: dict[str, Any] = {
            "sheets": {**self.sheets, **sheets},
            "settled": tuple(dict.fromkeys(self.settled + change.settled)),
        }
        return replace(self, **stated(change, TableMapping) | both)


def stated(mapping: object, kind: type[SheetMapping | TableMapping]) -> dict[str, Any]:
    """The fields that are not left open."""
    values = {each.name: getattr(mapping, each.name) for each in fields(kind)}
    return {name: value for name, value in values.items() if value != getattr(kind(), name)}
