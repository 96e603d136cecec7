"""Lay a timetable out as a table with merged cells, for pages, print and workbooks alike."""

from scheduling.services.sheets.layout import faculty_sheet, week_sheet
from scheduling.services.sheets.shapes import Box, Column, Entry, Row, Sheet

__all__ = ["Box", "Column", "Entry", "Row", "Sheet", "faculty_sheet", "week_sheet"]
