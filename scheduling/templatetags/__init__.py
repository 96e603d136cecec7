"""Template tags of the timetabling pages."""
