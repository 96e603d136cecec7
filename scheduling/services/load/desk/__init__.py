"""The tables of lessons, teachers, groups and rooms: finding rows, and changing many at once."""
