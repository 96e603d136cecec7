"""The answers that several doubts offer."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace

from scheduling.core.text import gettext as _
from scheduling.formats.load_table.columns import columns_of
from scheduling.formats.load_table.fields import Field, meaning_labels
from scheduling.formats.load_table.mapping import JoinColumns, MappingStep, Source, TableMapping
from scheduling.formats.load_table.mapping.sources import column_letter
from scheduling.formats.load_table.report import DoubtAnswer
from scheduling.formats.load_table.tables import SheetTable


def column_name(table: SheetTable, index: int) -> str:
    return table.sample.heading(index)[:60] or column_letter(index)


def as_read() -> DoubtAnswer:
    return DoubtAnswer("right", _("It is read rightly"))


def with_columns(table: SheetTable, columns: Mapping[int, str]) -> TableMapping:
    return TableMapping(
        sheets={table.sheet.name: replace(table.mapping, columns={**table.mapping.columns, **columns})}
    )


def read_as(table: SheetTable, index: int, meaning: str) -> DoubtAnswer:
    """Teachers and groups are added to those that other columns list."""
    others = [at for at, each in table.columns.items() if str(each) == meaning]
    columns = dict.fromkeys(others, meaning if meaning in (Field.TEACHER, Field.GROUPS) else "")
    label = _("Read it as “%(meaning)s”") % {"meaning": meaning_labels()[meaning]}
    return DoubtAnswer(str(meaning), label, with_columns(table, columns | {index: str(meaning)}))


def join_to_groups(table: SheetTable, index: int) -> DoubtAnswer:
    label = _("Make “%(column)s” a part of the group’s name") % {"column": column_name(table, index)}
    source: Source = Field.SEMESTER.value if index in columns_of(table.columns, Field.SEMESTER) else index
    step = JoinColumns(sources=(source, Field.GROUPS.value))
    return DoubtAnswer(f"join-{column_letter(index)}", label, table.with_steps(step))


def for_all(
    tables: Sequence[SheetTable], steps: Callable[[SheetTable], Iterable[MappingStep]]
) -> TableMapping:
    changes = (table.with_steps(*steps(table)) for table in tables)
    return TableMapping(sheets={name: sheet for change in changes for name, sheet in change.sheets.items()})
