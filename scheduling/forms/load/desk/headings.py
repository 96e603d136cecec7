"""Tell whether the first of some pasted rows is their header, and which column each heading means."""

from collections.abc import Sequence
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from scheduling.core.text import listed
from scheduling.formats.load_table.fields import AMOUNTS, Field
from scheduling.formats.load_table.headings import recognise
from scheduling.formats.load_table.vocabulary import words
from scheduling.forms.load.desk.cell_reader import FOR_NEW_LESSONS
from scheduling.forms.load.desk.tables import DeskTable
from scheduling.services.load.desk.kinds import LESSONS

# A lesson means the same without these.
_LABELS_ONLY = (Field.ID, Field.NUMBER, Field.SERIES)


class PastedHeader(NamedTuple):
    columns: list[str]
    """For each heading, the name of its column, or ""."""
    left_out: list[str]


def read_header(row: Sequence[str], table: DeskTable, start: str, *, adds: bool) -> PastedHeader | None:
    """`start` is the column that the rows were pasted into, and `adds` says that they are all new."""
    columns = [_column(text.strip(), table) for text in row]
    # Teacher 1 and Group 2 may be headings, but are no sign of a header.
    worded = (
        (name, text) for name, text in zip(columns, row, strict=True) if not any(map(str.isdigit, text))
    )
    sure = [name for name, text in worded if name or _meaning(text)]
    if len(sure) * 2 <= sum(bool(text.strip()) for text in row) or (len(sure) == 1 and sure != [start]):
        return None
    left_out = []
    for at, text in enumerate(row):
        if columns[at] and columns[at] in columns[:at]:
            raise ValidationError(
                _("“%(heading)s” heads a second column of the same meaning.") % {"heading": text}
            )
        if columns[at] or not text.strip():
            continue
        match = recognise(text.strip()) if table.kind is LESSONS else None
        if match and adds and str(match.meaning) in FOR_NEW_LESSONS and str(match.meaning) not in columns:
            columns[at] = str(match.meaning)
        elif match and match.meaning.field not in _LABELS_ONLY:
            message = _("The column “%(heading)s” cannot be pasted here. Paste the rows without it.")
            if match.meaning.field in AMOUNTS:
                message = _(
                    "The column “%(heading)s” cannot be pasted here. Put a column “Count” in its place, "
                    "with the times that each lesson is held in the whole cycle. "
                    "In a cycle of two weeks, a weekly lesson has 2."
                )
            raise ValidationError(message % {"heading": text})
        else:
            left_out.append(text)
    return PastedHeader(columns, left_out)


def told_of(header: PastedHeader) -> str:
    said = _("The first row is read as headings.")
    if header.left_out:
        said += " " + _("These columns are left out: %(names)s.") % {"names": listed(header.left_out)}
    return said


def _column(text: str, table: DeskTable) -> str:
    """By its own label, or by any heading that a load table may give it."""
    for column in table.columns:
        if words(text) in (words(str(column.label)), words(column.name)):
            return column.name
    field = _meaning(text)
    return next((each.name for each in table.columns if field and field == (each.meaning or each.name)), "")


def _meaning(text: str) -> Field | None:
    """Not for "Lab", which heads the hours of labs in a load table, but is more often a lesson's kind."""
    match = recognise(text.strip())
    return match.meaning.field if match and not match.meaning.kind else None
