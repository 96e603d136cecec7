"""Hours planned, scheduled and held: for each lesson, and for teachers, groups and departments."""
