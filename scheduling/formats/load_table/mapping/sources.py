"""Where a step reads its text: a column, a field as earlier steps left it, or the sheet around the row."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _
from scheduling.formats.load_table import limits

Source = int | str
"""A column's index, a key of `meaning_labels`, or one of the three below."""
TITLE = "title"
SECTION = "section"
SHEET_NAME = "sheet"


def surrounding_labels() -> dict[str, str]:
    return {
        TITLE: _("The title above the table"),
        SECTION: _("The heading above the row"),
        SHEET_NAME: _("The sheet’s name"),
    }


def column_letter(index: int) -> str:
    before, last = divmod(index, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + last)


def column_index(letters: str) -> int | None:
    if not re.fullmatch("[A-Z]{1,2}", letters):
        return None
    index = sum((ord(each) - ord("A") + 1) * 26**power for power, each in enumerate(letters[::-1])) - 1
    return index if index < limits.MAX_COLUMNS else None


class Surroundings(NamedTuple):
    """What a sheet says beside the cells of one row."""

    sheet: str
    titles: Sequence[str]
    sections: Sequence[str]
    """The latest rows that have a single cell, the nearest first."""
    headings: Sequence[str]
    columns: Mapping[int, str]
    """The meaning of each column that is read as it stands."""


@dataclass(slots=True)
class MappedRow:
    """A row on its way through the steps."""

    texts: Sequence[str]
    around: Surroundings
    cells: dict[str, str]
    spans: Mapping[int, int]
    """From the first column of each cell that is merged across to its last."""
    origins: dict[str, int | None] = field(default_factory=dict)
    """The fields that steps have written, each with the column that its text came from."""
    given: Collection[str] = ()
    """The fields that the row itself does not state. They cannot make a lesson of a signature."""
    left_out: str = ""
    """Why the row is not read, if a step said so."""

    def lines(self, source: Source) -> Sequence[str]:
        """A cell is one line. Of a title's several, a step takes the first that has what it looks for."""
        if isinstance(source, int):
            return self.texts[source : source + 1]
        if source in (TITLE, SECTION):
            return self.around.titles if source == TITLE else self.around.sections
        return [self.around.sheet if source == SHEET_NAME else self.cells.get(source, "")]

    def text(self, source: Source) -> str:
        return next(iter(self.lines(source)), "")

    def is_own(self, source: Source) -> bool:
        return source not in (TITLE, SECTION, SHEET_NAME) and source not in self.given

    def origin(self, source: Source) -> int | None:
        if isinstance(source, int):
            return source
        if source in self.origins:
            return self.origins[source]
        return next((index for index, key in self.around.columns.items() if key == source), None)

    def put(self, key: str, text: str, *sources: Source) -> None:
        """What does not come from the row only fills a gap."""
        if len(text) > limits.MAX_STEP_TEXT:
            cause = _("A step of the mapping makes a text of more than %(most)d characters.")
            raise InputError(cause % {"most": limits.MAX_STEP_TEXT})
        own = [source for source in sources if self.is_own(source)]
        if not own and self.cells.get(key) and key not in sources:
            return
        self.origins[key] = self.origin(own[0]) if own else None
        self.cells[key] = text
        self.given = {*self.given} - {key} if own else {*self.given, key}

    def copy(self) -> Self:
        return replace(self, cells=dict(self.cells), origins=dict(self.origins))
