"""Solve again from an earlier timetable."""
