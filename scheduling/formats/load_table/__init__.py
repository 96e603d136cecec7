"""Load tables: a planning office's spreadsheet in, and the load out again."""

from scheduling.formats.load_table.reading import read_load_table

__all__ = ["read_load_table"]
