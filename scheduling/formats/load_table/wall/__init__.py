"""A present timetable as it hangs on the wall, turned into the rows of a plain list."""
