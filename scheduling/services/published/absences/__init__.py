"""Absences, the lessons that they hit, proposals for those, and the list of what is still open."""
