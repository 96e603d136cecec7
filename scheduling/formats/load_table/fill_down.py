"""Restore cells that mean "as above": ditto marks, and merged cells that a text file left empty.

An empty cell can also mean what it says, such as a vacancy. So a column is filled only where the
table as a whole shows that it is written this way, and every filled row gets a warning.
"""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from scheduling.core.text import gettext as _
from scheduling.formats.load_table.fields import AMOUNTS, Field, meaning_labels
from scheduling.formats.load_table.lists import is_vacancy
from scheduling.formats.load_table.report import Notes
from scheduling.formats.load_table.rows import Row
from scheduling.formats.load_table.vocabulary import DITTO

# A column, and the one that must be empty too for it to count as merged.
_FOLLOWERS = {
    Field.KIND: Field.SUBJECT,
    Field.TERM_WEEKS: Field.SUBJECT,
    Field.SEMESTER: Field.SUBJECT,
    Field.DEPARTMENT: Field.SUBJECT,
    Field.SIZE: Field.GROUPS,
}


def fill_down(
    rows: Sequence[Row], order: Sequence[str], chosen: Mapping[str, bool], warnings: Notes, *, detect: bool
) -> set[str]:
    """Fill the rows in place, and return the columns that were filled. `order` lists all the columns."""
    _resolve_dittos(rows, order)
    gaps = _merged_gaps(rows, order, warnings) if detect else {}
    gaps |= {key: _gaps(rows, key) if wanted else [] for key, wanted in chosen.items()}
    for key, indexes in gaps.items():
        text = _("An empty cell under “%(column)s” is read as the one above.") % {
            "column": meaning_labels()[key]
        }
        for index in indexes:
            if index and key in rows[index - 1].cells:
                rows[index].cells[key] = rows[index - 1].cells[key]
                warnings.add(text, rows[index].place)
    for above, row in pairwise(rows):
        if row.shares_amount and not any(key.partition(":")[0] in AMOUNTS for key in row.cells):
            row.cells = {key: text for key, text in above.cells.items() if key != Field.SIZE} | row.cells
    return {key for key, indexes in gaps.items() if indexes}


def _resolve_dittos(rows: Sequence[Row], order: Sequence[str]) -> None:
    for above, row in pairwise(rows):
        if not DITTO.isdisjoint(row.cells.values()):
            row.cells |= {key: above.cells.get(key, "") for key in order if row.cells.get(key) in DITTO}


def _gaps(rows: Sequence[Row], key: str) -> list[int]:
    return [index for index, row in enumerate(rows) if key not in row.cells and not row.shares_amount]


def _looks_merged(rows: Sequence[Row], key: str) -> list[int]:
    """The gaps of a column, if it leaves a value out more often than it repeats one."""
    if not rows or key not in rows[0].cells or not (gaps := _gaps(rows, key)):
        return []
    values = (row.cells[key] for row in rows if key in row.cells)
    return gaps if len(gaps) > 2 * sum(one == other for one, other in pairwise(values)) else []


def _merged_gaps(rows: Sequence[Row], order: Sequence[str], warnings: Notes) -> dict[str, list[int]]:
    gaps: dict[str, list[int]] = {Field.SUBJECT: _looks_merged(rows, Field.SUBJECT)}
    continued = set(gaps[Field.SUBJECT])
    groups = _looks_merged(rows, Field.GROUPS)
    gaps[Field.GROUPS] = (
        groups if _is_common(groups, rows) else [each for each in groups if each in continued]
    )
    gaps[Field.TEACHER] = _teacher_gaps(rows, order, continued, warnings)
    for key, leader in _FOLLOWERS.items():
        own, led = _looks_merged(rows, key), set(gaps[leader])
        spans_subjects = key in (Field.DEPARTMENT, Field.SEMESTER) and any(gaps.values())
        gaps[key] = own if spans_subjects else [index for index in own if index in led]
    return gaps


def _teacher_gaps(
    rows: Sequence[Row], order: Sequence[str], continued: set[int], warnings: Notes
) -> list[int]:
    gaps = _looks_merged(rows, Field.TEACHER)
    if not gaps:
        return []
    names = [row.cells[Field.TEACHER] for row in rows if Field.TEACHER in row.cells]
    leads = next(key for key in order if key in (Field.TEACHER, Field.GROUPS, Field.SUBJECT)) == Field.TEACHER
    in_blocks = leads and len(set(names)) == len(names)
    if (in_blocks and (continued or _is_common(gaps, rows))) or continued.issuperset(gaps):
        return gaps
    if _is_common(gaps, rows):
        if any(map(is_vacancy, names)):  # A table that spells vacancies out does not leave them empty.
            return gaps
        text = _(
            "An empty teacher is read as a vacancy. If these cells were merged, import the workbook itself."
        )
        warnings.add(text, *(rows[index].place for index in gaps))
    return []


def _is_common(gaps: list[int], rows: Sequence[Row]) -> bool:
    return len(gaps) >= max(2, len(rows) / 3)
