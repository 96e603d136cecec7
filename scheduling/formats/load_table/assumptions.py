"""Read a table that leaves something unsaid, where one reading is safe, and say what was assumed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from scheduling.core.limits import MAX_TERM_WEEKS
from scheduling.core.text import gettext as _
from scheduling.formats.load_table.cells import is_number, parse_number
from scheduling.formats.load_table.fields import NAMING, Field, meaning_labels
from scheduling.formats.load_table.mapping import TableMapping
from scheduling.formats.load_table.plausible import MOST_HOURS_A_WEEK
from scheduling.formats.load_table.report import Doubt, DoubtAnswer, Note
from scheduling.formats.load_table.rows import TableRow
from scheduling.formats.load_table.tables import SheetTable

_FEWEST_ROWS = 5
_USUAL_WEEKS = (15, 16, 17, 18, 14)
_OFFERED_WEEKS = range(12, 21)


def do_without_names(tables: Sequence[SheetTable]) -> Iterator[Doubt]:
    """Where no sheet is a load, but some would be with groups, or with teachers. Those are then read."""
    if any(table.is_read or table.lacks_only_amount for table in tables):
        return
    without_groups, without_teachers = _lacking(tables, Field.GROUPS), _lacking(tables, Field.TEACHER)
    lacking = without_groups or without_teachers
    if not lacking:
        return
    # Sheets that each lack what the other has are lists to be joined, and no load.
    is_safe = not (without_groups and without_teachers)
    is_safe = is_safe and sum(len(each.sample.rows) for each in lacking) >= _FEWEST_ROWS
    change = _as_it_stands(lacking)
    for each in lacking if is_safe else ():
        each.do_without(Field.GROUPS if without_groups else Field.TEACHER)
    if without_groups:
        text = _("These columns were not found: Groups. Choose their column, or say that there are none.")
        if is_safe:
            text = _(
                "No column names the groups, so the lessons have none, and students’ clashes are not seen. "
                "If a column does name them, choose it."
            )
        answer = DoubtAnswer("none", _("The lessons have no groups"), change)
        yield Doubt("for-whom", Note(text), (answer,), refuses=not is_safe)
    elif is_safe:
        text = _(
            "No column names the teachers, so every lesson is a vacancy. "
            "If a column does name them, choose it."
        )
        yield Doubt("by-whom", Note(text), (DoubtAnswer("none", _("The lessons have no teachers"), change),))


def _lacking(tables: Sequence[SheetTable], field: Field) -> list[SheetTable]:
    others = {Field.TEACHER, Field.GROUPS, Field.SUBJECT} - {field}
    return [
        each
        for each in tables
        if each.fields >= others and meaning_labels()[field] in each.missing
        if each.mapping.read is not False and not each.sheet.hidden
    ]


def _as_it_stands(tables: Sequence[SheetTable]) -> TableMapping:
    """A sheet whose columns are stated is read with those that it has."""
    stated = {
        each.sheet.name: replace(
            each.mapping, columns={at: str(one) for at, one in each.columns.items() if one.field in NAMING}
        )
        for each in tables
    }
    return TableMapping(sheets=stated)


def unweeked_hours(rows: Sequence[TableRow]) -> list[float]:
    """The hours per term, if no row says anything of weeks."""
    if any(Field.TERM_WEEKS in row.cells or Field.WEEK_LIST in row.cells for row in rows):
        return []
    others = (Field.COUNT, Field.PER_WEEK, Field.HOURS_PER_WEEK)
    cells = (row.cells for row in rows if not any(key.partition(":")[0] in others for key in row.cells))
    texts = (text for each in cells for key, text in each.items() if key.partition(":")[0] == Field.HOURS)
    return [hours for text in texts if is_number(text) and "-" not in text and (hours := parse_number(text))]


def likely_weeks(hours: Sequence[float]) -> int | None:
    """Hours are planned as so many a week, so the number of weeks divides most of them.

    A wrong guess changes only how the meetings are spread. Hours that could be a week's allow no guess.
    """
    if len(hours) < _FEWEST_ROWS or sum(each > MOST_HOURS_A_WEEK for each in hours) * 5 < len(hours):
        return None
    return max(_USUAL_WEEKS, key=lambda weeks: sum(each % weeks == 0 for each in hours))


def how_many_weeks(assumed: int | None, first: TableRow) -> Doubt:
    def answers(numbers: Sequence[int]) -> tuple[DoubtAnswer, ...]:
        label = _("Weeks in term: %(n)d")
        return tuple(DoubtAnswer(str(n), label % {"n": n}, TableMapping(term_weeks=n)) for n in numbers)

    offered, others = answers(_OFFERED_WEEKS), answers(range(1, MAX_TERM_WEEKS + 1))
    if assumed:
        text = _(
            "The table gives hours but no number of weeks. They are spread over %(n)d. How many are there?"
        )
        return Doubt("term-weeks", Note(text % {"n": assumed}), offered, unlisted=others)
    text = _(
        "The row gives hours but no number of weeks. Give that in a column “weeks in term”, or, "
        "if the hours are weekly, head them “hours per week”."
    )
    return Doubt("term-weeks", Note(text, (first.place,)), offered, refuses=True, unlisted=others)
