"""A mapping says how any sheet becomes the plain table that the reader knows, in steps that compose."""

from scheduling.formats.load_table.mapping.parts import Take
from scheduling.formats.load_table.mapping.sources import SECTION, SHEET_NAME, TITLE, Source
from scheduling.formats.load_table.mapping.step import STEPS, MappingStep
from scheduling.formats.load_table.mapping.steps import (
    FixedValue,
    JoinColumns,
    KeepRows,
    PartNames,
    ReadMatrix,
    ReplaceValue,
    SplitByKind,
    TakePart,
    VacancyNames,
)
from scheduling.formats.load_table.mapping.table import SheetMapping, TableMapping

__all__ = [
    "SECTION",
    "SHEET_NAME",
    "STEPS",
    "TITLE",
    "FixedValue",
    "JoinColumns",
    "KeepRows",
    "MappingStep",
    "PartNames",
    "ReadMatrix",
    "ReplaceValue",
    "SheetMapping",
    "Source",
    "SplitByKind",
    "TableMapping",
    "Take",
    "TakePart",
    "VacancyNames",
]
