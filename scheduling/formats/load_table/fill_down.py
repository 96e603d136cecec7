"""Restore cells that mean "as above": ditto marks, and merged cells that a text file left empty.

An empty cell can also mean what it says, such as a vacancy. So a column is filled only where the
table as a whole shows that it is written this way, and every filled row gets a warning.
"""

from collections.abc import Sequence
from itertools import pairwise

from scheduling.core.text import gettext as _
from scheduling.formats.load_table.fields import AMOUNTS, TIME_FIELDS, Field, meaning_labels
from scheduling.formats.load_table.report import Notes
from scheduling.formats.load_table.rows import TableRow
from scheduling.formats.load_table.teachers import is_vacancy
from scheduling.formats.load_table.vocabulary import DITTO

Gaps = dict[str, list[int]]
"""For each column, the indexes of the rows to fill."""

# A column, and the one that must be empty too for it to count as merged.
_FOLLOWERS = {
    Field.KIND: Field.SUBJECT,
    Field.TERM_WEEKS: Field.SUBJECT,
    Field.SEMESTER: Field.SUBJECT,
    Field.DEPARTMENT: Field.SUBJECT,
    Field.SIZE: Field.GROUPS,
}


def merged_gaps(rows: Sequence[TableRow], order: Sequence[str], warnings: Notes, *, clean: bool) -> Gaps:
    """The empty cells that seem to have been merged with those above. `order` lists all the columns.

    In a clean table an empty teacher is a vacancy by definition.
    """
    gaps: Gaps = {Field.SUBJECT: _looks_merged(rows, Field.SUBJECT)}
    continued = set(gaps[Field.SUBJECT])
    groups = _looks_merged(rows, Field.GROUPS)
    by_group = not clean and _is_common(groups, rows)
    gaps[Field.GROUPS] = groups if by_group else sorted(continued.intersection(groups))
    teachers = _looks_merged(rows, Field.TEACHER)
    if teachers and not clean and _teachers_are_merged(rows, teachers, order, continued):
        gaps[Field.TEACHER] = teachers
    elif _is_common(teachers, rows):
        text = _("An empty teacher is read as a vacancy. If these cells were merged, import the workbook.")
        warnings.add(text, *(rows[index].place for index in teachers))
    any_merged = any(gaps.values())
    timed = {index for index, row in enumerate(rows) if not row.cells.keys().isdisjoint(TIME_FIELDS)}
    gaps |= {key: sorted(timed.intersection(_looks_merged(rows, key))) for key in (Field.DAY, Field.DATE)}
    for key, leader in _FOLLOWERS.items():
        own = _looks_merged(rows, key)
        spans_subjects = any_merged and key in (Field.DEPARTMENT, Field.SEMESTER)
        gaps[key] = own if spans_subjects else sorted({*own} & {*gaps[leader]})
    return gaps


def fill_down(rows: Sequence[TableRow], gaps: Gaps, warnings: Notes) -> None:
    """Fill the gaps in place, and the ditto marks, and the rows that only add a group to the one above."""
    labels = meaning_labels()
    for key, indexes in gaps.items():
        text = _("An empty cell under “%(column)s” is read as the one above.") % {"column": labels[key]}
        empty, latest = set(indexes), ""
        for index, row in enumerate(rows if empty else ()):
            latest = row.cells.get(key, latest)
            if latest and index in empty:
                row.cells[key] = latest
                warnings.add(text, row.place)
    for above, row in pairwise(rows):
        if not DITTO.isdisjoint(row.cells.values()):
            row.cells |= {key: above.cells.get(key, "") for key, text in row.cells.items() if text in DITTO}
        if row.shares_amount and not any(key.partition(":")[0] in AMOUNTS for key in row.cells):
            row.cells = {key: text for key, text in above.cells.items() if key != Field.SIZE} | row.cells


def all_gaps(rows: Sequence[TableRow], key: str) -> list[int]:
    return [index for index, row in enumerate(rows) if key not in row.cells and not row.shares_amount]


def _looks_merged(rows: Sequence[TableRow], key: str) -> list[int]:
    """The gaps of a column, if it leaves a value out far more often than it repeats one."""
    if not rows or key not in rows[0].cells or not (gaps := all_gaps(rows, key)):
        return []
    if key == Field.TEACHER:  # A stream's later rows take the teacher of its first.
        courses = [(row.cells.get(Field.STREAM), row.cells.get(Field.SUBJECT)) for row in rows]
        first = {course: index for index, course in reversed(list(enumerate(courses))) if all(course)}
        gaps = [index for index in gaps if first.get(courses[index], index) == index]
    values = (row.cells[key] for row in rows if key in row.cells)
    return gaps if len(gaps) > 2 * sum(one == other for one, other in pairwise(values)) else []


def _teachers_are_merged(
    rows: Sequence[TableRow], gaps: list[int], order: Sequence[str], continued: set[int]
) -> bool:
    names = [row.cells[Field.TEACHER] for row in rows if Field.TEACHER in row.cells]
    leader = next((key for key in order if key in (Field.TEACHER, Field.GROUPS, Field.SUBJECT)), None)
    in_blocks = leader == Field.TEACHER and len(set(names)) == len(names)
    if continued.issuperset(gaps) or (in_blocks and continued):
        return True
    # A table that spells vacancies out does not also leave them empty, if it is laid out as an outline:
    # by teacher, or with other cells merged too.
    is_outline = leader == Field.TEACHER or bool(continued) or len(set(names)) == len(names)
    return _is_common(gaps, rows) and (in_blocks or (is_outline and any(map(is_vacancy, names))))


def _is_common(gaps: list[int], rows: Sequence[TableRow]) -> bool:
    return len(gaps) >= max(2, len(rows) / 3)
