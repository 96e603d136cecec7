"""The tables of lessons, teachers, groups and rooms, which are edited in place."""
