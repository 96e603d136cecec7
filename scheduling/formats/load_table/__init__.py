"""Load tables: a planning office's spreadsheet in, and the load out again."""

from scheduling.formats.load_table.choices import Choices, TermFacts
from scheduling.formats.load_table.fields import meaning_labels
from scheduling.formats.load_table.findings import LoadTable, TableError
from scheduling.formats.load_table.mapping import SheetMapping, TableMapping
from scheduling.formats.load_table.mapping.document import read_mapping, write_mapping
from scheduling.formats.load_table.questions import parse_answers
from scheduling.formats.load_table.reading import read_load_table
from scheduling.formats.load_table.report import Category, NamePair
from scheduling.formats.load_table.writing import write_csv, write_xlsx

__all__ = [
    "Category",
    "Choices",
    "LoadTable",
    "NamePair",
    "SheetMapping",
    "TableError",
    "TableMapping",
    "TermFacts",
    "meaning_labels",
    "parse_answers",
    "read_load_table",
    "read_mapping",
    "write_csv",
    "write_mapping",
    "write_xlsx",
]
