"""Adjusting a timetable by hand. It looks only at what is near a lesson, and `check` judges every move."""
