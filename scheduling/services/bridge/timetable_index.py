"""A timetable's rows in memory, by name. Every page, sheet, list and feed reads its meetings from here."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import date, time
from functools import cached_property
from typing import TypeVar

from django.db.models import QuerySet
from django.db.models.base import Model, ModelState

from scheduling.formats.term_dates import TermDates
from scheduling.formats.weekdays import weekdays_of
from scheduling.models import Lesson, Meeting, Participant, Timetable

Role = Participant.Role
Row = TypeVar("Row", bound=Model)


class TimetableIndex:
    """With `only`, it holds no more than it takes to answer for those participants, which share a role."""

    def __init__(self, timetable: Timetable, only: Sequence[Participant] = ()) -> None:
        self.timetable = timetable
        self.grid = timetable.grid
        self.periods = timetable.periods
        everyone = timetable.participants.all()
        meetings = Meeting.objects.filter(timetable=timetable)
        if only:
            related = {name for each in only for name in (each.name, *each.related)}
            everyone = everyone.filter(role=only[0].role, name__in=related)
            if only[0].role == Role.ROOM:
                meetings = meetings.filter(room__in=related)
            else:
                links = Lesson.participants.through.objects.filter(participant__in=everyone.order_by())
                meetings = Meeting.objects.filter(lesson__in=links.values("lesson"))
        self.participants: dict[str, dict[str, Participant]] = {role: {} for role in Role.values}
        for participant in _rows(everyone, without=["details"]):
            self.participants[participant.role][participant.name] = participant
        self.meetings = _in_order_of_time(meetings.placed(), None if only else timetable.lessons.all())
        self._places: dict[str, dict[str, list[int]]] = {role: defaultdict(list) for role in Role.values}
        groups, teachers, rooms = (self._places[role] for role in (Role.GROUP, Role.TEACHER, Role.ROOM))
        for place, each in enumerate(self.meetings):
            lesson = each.lesson
            for name in lesson.groups:
                groups[name].append(place)
            for name in lesson.teachers:
                teachers[name].append(place)
            for name in (each.room, *each.real_rooms):
                rooms[name].append(place)

    @cached_property
    def dates(self) -> TermDates | None:
        return dates_of(self.timetable)

    @cached_property
    def wholes(self) -> Mapping[str, Participant]:
        """For each part of a group, the group that it belongs to."""
        return {part: group for group in self.participants[Role.GROUP].values() for part in group.parts}

    @cached_property
    def departments(self) -> list[str]:
        """Those that have a wall sheet."""
        groups = self.participants[Role.GROUP].values()
        return sorted({group.department for group in groups if group.on_sheet} - {""})

    def meetings_of(self, names: Mapping[str, str]) -> Sequence[Meeting]:
        """Those that match the name given for each role, once each and in order of time.

        A group has the meetings of every group that shares students with it: its streams and subgroups.
        """
        if not names:
            return self.meetings
        places = set.intersection(*(self._places_of(role, name) for role, name in names.items()))
        return [self.meetings[place] for place in sorted(places)]

    def _places_of(self, role: str, name: str) -> set[int]:
        participant = self.participants[role].get(name)
        names = participant.related if participant and role == Role.GROUP else [name]
        return {place for each in names for place in self._places[role].get(each, ())}

    def hours(self, meeting: Meeting) -> tuple[time, time] | None:
        """From its first bell to its last, if its periods have bells."""
        first = meeting.period or 0
        periods = self.periods[first : first + meeting.lesson.length]
        if periods and (starts := periods[0].starts) and (ends := periods[-1].ends):
            return starts, ends
        return None

    def subgroups_at(self, meeting: Meeting, group: Participant) -> list[str]:
        """Who of the group attends, if not all of it does."""
        named, groups = meeting.lesson.groups, self.participants[Role.GROUP]
        if group.name in named:
            return []
        theirs = [name for name in named if name in group.related]
        attending = (part for name in theirs for part in groups[name].smallest_parts)
        return [] if set(group.smallest_parts).issubset(attending) else theirs


def dates_of(stored: Timetable) -> TermDates | None:
    """None if the grid's days cannot be matched to weekdays."""
    grid = stored.grid
    if weekdays := weekdays_of(grid.day_names):
        holidays = map(date.fromisoformat, stored.holidays)
        return TermDates(grid, weekdays, stored.starts_on, stored.ends_on, stored.first_week, holidays)
    return None


def _in_order_of_time(meetings: QuerySet[Meeting], lessons: QuerySet[Lesson] | None) -> list[Meeting]:
    """Each with its lesson. `select_related` would make a lesson anew for each meeting."""
    found = _rows(meetings.order_by("week", "day", "period", "pk"), without=["real_rooms"])
    if lessons is None:
        lessons = Lesson.objects.filter(pk__in={meeting.lesson_id for meeting in found})
    by_id = {lesson.id: lesson for lesson in _rows(lessons, without=["rooms", "tags", "weeks"])}
    # Few meetings have real rooms, and decoding an empty list for each of the rest would double the time.
    real_rooms = dict(meetings.exclude(real_rooms=[]).values_list("pk", "real_rooms"))
    for meeting in found:
        meeting.real_rooms = real_rooms.get(meeting.id, ())
        meeting._state.fields_cache = {"lesson": by_id[meeting.lesson_id]}
    return found


def _rows(rows: QuerySet[Row], without: Sequence[str]) -> list[Row]:
    """As `rows.defer(*without)`, to read only. Made as unpickling does, they take a third of the time."""
    names = [each.attname for each in rows.model._meta.fields if each.name not in without]
    found = []
    for values in rows.values_list(*names):
        found.append(row := rows.model.__new__(rows.model))
        row.__dict__ = dict(zip(names, values, strict=True), _state=ModelState())
    return found
