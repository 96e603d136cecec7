"""A timetable as its readers get it: by name and by date, in feeds and in files."""
