"""A mapping says how any sheet becomes the plain table that the reader knows, in steps that compose."""

from scheduling.formats.load_table.mapping.field_steps import (
    FixedValue,
    JoinColumns,
    ReadMatrix,
    SplitByKind,
    TakePart,
)
from scheduling.formats.load_table.mapping.parts import Take
from scheduling.formats.load_table.mapping.sources import SECTION, SHEET_NAME, TITLE, Source
from scheduling.formats.load_table.mapping.step import STEPS, MappingStep
from scheduling.formats.load_table.mapping.table import SheetMapping, TableMapping
from scheduling.formats.load_table.mapping.value_steps import (
    DivideNumber,
    KeepRows,
    PartNames,
    ReplaceValue,
    VacancyNames,
)
from scheduling.formats.load_table.mapping.wall_step import ReadWall

__all__ = [
    "SECTION",
    "SHEET_NAME",
    "STEPS",
    "TITLE",
    "DivideNumber",
    "FixedValue",
    "JoinColumns",
    "KeepRows",
    "MappingStep",
    "PartNames",
    "ReadMatrix",
    "ReadWall",
    "ReplaceValue",
    "SheetMapping",
    "Source",
    "SplitByKind",
    "TableMapping",
    "Take",
    "TakePart",
    "VacancyNames",
]
