"""iCalendar (RFC 5545) for calendar apps.

The lines are written here rather than by the icalendar package, which is far too slow for a whole
institute and puts a zone's change to summer time an hour late. The tests read them back with that package.
"""

from scheduling.formats.ical.writer import Event, Frame, Override, Wording, write_calendar

__all__ = ["Event", "Frame", "Override", "Wording", "write_calendar"]
