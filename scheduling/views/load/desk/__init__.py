"""The tables of lessons, teachers, groups, rooms and subjects, which are edited in place."""
