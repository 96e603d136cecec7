"""Lay a timetable out as a table with merged cells, for pages, print and workbooks alike."""

from scheduling.services.published.sheets.layout import faculty_sheet, week_sheet
from scheduling.services.published.sheets.shapes import Box, Entry, Sheet, SheetColumn, SheetRow

__all__ = ["Box", "Entry", "Sheet", "SheetColumn", "SheetRow", "faculty_sheet", "week_sheet"]
