"""From a timetable's rows to the core's meetings."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import starmap
from typing import Any

from django.db.models import QuerySet

from scheduling.core import timetable as core
from scheduling.core.grid import Cell, Grid
from scheduling.core.options import Method
from scheduling.models import Meeting, Participant, Pin, Timetable
from scheduling.models.calendar import Calendar
from scheduling.services.bridge.renaming import names_in
from scheduling.services.bridge.renumbering import Renumbering

PLACE = ("week", "day", "period", "room", "real_rooms")


def judged_grid(timetable: Timetable) -> Grid:
    """The grid that its figures were found on: the 1974 method does not keep weekly lessons in one cell."""
    if timetable.run and timetable.run.options.get("method") == Method.NAATS:
        return replace(timetable.grid, weekly_lessons_keep_cell=False)
    return timetable.grid


def core_meeting(*row: Any) -> core.Meeting:
    """From a lesson's key and the values of `PLACE`."""
    key, week, day, period, room, real_rooms = row
    return core.Meeting(key, Cell(week, day, period), room, tuple(real_rooms))


def core_meetings(rows: QuerySet[Meeting] | QuerySet[Pin]) -> tuple[core.Meeting, ...]:
    """Of placed meetings, or of pins."""
    key = "element__key" if rows.model is Pin else "lesson__key"
    return tuple(starmap(core_meeting, rows.values_list(key, *PLACE)))


def core_timetable(timetable: Timetable) -> core.Timetable:
    """In its own grid. To use it with the term's problem or another version, take `carried_to`."""
    return core.Timetable(core_meetings(Meeting.objects.filter(timetable=timetable).placed().order_by("pk")))


def carried_to(calendar: Calendar, timetable: Timetable) -> core.Timetable:
    """Each meeting on its own day and period and in its own room, as the term or another version has them.

    One whose day or period is gone lies outside that grid.
    """
    return core.Timetable(carrier(calendar, timetable)(core_timetable(timetable).meetings))


def carrier(
    calendar: Calendar, timetable: Timetable
) -> Callable[[Iterable[core.Meeting]], tuple[core.Meeting, ...]]:
    """What `carried_to` does to the timetable's meetings, for any others in its grid and rooms."""
    renumbering = Renumbering.between(timetable, calendar)
    names = names_in(calendar, timetable, Participant.Role.ROOM)

    def renamed(meeting: core.Meeting) -> core.Meeting:
        room, *real_rooms = (names.get(name, name) for name in (meeting.room, *meeting.real_rooms))
        return meeting._replace(room=room, real_rooms=tuple(real_rooms))

    return lambda meetings: renumbering.meetings(map(renamed, meetings) if names else meetings)
