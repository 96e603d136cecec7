"""The other way to a complete timetable: place everything, then anneal the broken musts away."""
