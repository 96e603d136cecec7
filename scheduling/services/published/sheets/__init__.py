"""Lay a timetable out as a table with merged cells, for pages, print and workbooks alike."""
