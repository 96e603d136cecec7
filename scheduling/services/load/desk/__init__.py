"""The tables of lessons, teachers, groups, rooms and subjects: finding rows, and changing many at once."""
