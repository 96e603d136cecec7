"""A whole version in memory, indexed by name."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import date, time
from functools import cached_property, lru_cache
from itertools import product
from typing import Any

from scheduling.formats.term_dates import TermDates
from scheduling.formats.weekdays import weekdays_of
from scheduling.models import Comment, Meeting, Participant, Timetable
from scheduling.services.published.records import Course, Held, Member

Role = Participant.Role


class Edition:
    def __init__(self, timetable: Timetable) -> None:
        self.timetable = timetable
        self.term_uid = timetable.term.uid
        self.periods = timetable.periods
        self.members: dict[str, dict[str, Member]] = {role: {} for role in Role.values}
        for member in map(Member._make, timetable.participants.values_list(*Member._fields)):
            self.members[member.role][member.name] = member
        self.meetings = _read_meetings(timetable)
        self._naming: dict[str, dict[str, list[int]]] = {role: defaultdict(list) for role in Role.values}
        groups, teachers, rooms = (self._naming[role] for role in (Role.GROUP, Role.TEACHER, Role.ROOM))
        for place, each in enumerate(self.meetings):
            for name in each.lesson.groups:
                groups[name].append(place)
            for name in each.lesson.teachers:
                teachers[name].append(place)
            for name in (each.room, *each.real_rooms):
                rooms[name].append(place)

    @cached_property
    def dates(self) -> TermDates | None:
        """None if the grid's days cannot be matched to weekdays."""
        stored, grid = self.timetable, self.timetable.grid
        if weekdays := weekdays_of(grid.day_names):
            holidays = map(date.fromisoformat, stored.holidays)
            return TermDates(grid, weekdays, stored.starts_on, stored.ends_on, stored.first_week, holidays)
        return None

    @cached_property
    def iso_dates(self) -> Mapping[tuple[int, int], Sequence[str]]:
        """For each week and day of the cycle, the dates on which it is taught."""
        dates, grid = self.dates, self.timetable.grid
        days = product(range(grid.weeks), range(grid.days))
        return {day: [on.isoformat() for on in dates.held_on(*day)] for day in days} if dates else {}

    @cached_property
    def wholes(self) -> Mapping[str, Member]:
        """For each part of a group, the group that it belongs to."""
        return {part: group for group in self.members[Role.GROUP].values() for part in group.parts}

    @cached_property
    def sequence(self) -> int:
        """How often the term has been published. Unlike a version's number, it never falls."""
        published = Comment.objects.filter(kind=Comment.Kind.PUBLISHED)
        return published.filter(timetable__term=self.timetable.term_id).count()

    @cached_property
    def departments(self) -> list[str]:
        """Those that have a wall sheet."""
        return sorted(
            {group.department for group in self.members[Role.GROUP].values() if group.on_sheet} - {""}
        )

    def meetings_of(self, names: Mapping[str, str]) -> Sequence[Held]:
        """Those that match the name given for each role, once each and in order of time.

        A group has the meetings of every group that shares students with it: its streams and subgroups.
        """
        if not names:
            return self.meetings
        places = set.intersection(*(self._places(role, name) for role, name in names.items()))
        return [self.meetings[place] for place in sorted(places)]

    def _places(self, role: str, name: str) -> set[int]:
        member = self.members[role].get(name)
        names = member.related if member and role == Role.GROUP else [name]
        return {place for each in names for place in self._naming[role].get(each, ())}

    def hours(self, meeting: Held) -> tuple[time, time] | None:
        """From its first bell to its last, if its periods have bells."""
        periods = self.periods[meeting.period : meeting.period + meeting.lesson.length]
        if periods and (starts := periods[0].starts) and (ends := periods[-1].ends):
            return starts, ends
        return None

    def subgroups_at(self, meeting: Held, group: Member) -> list[str]:
        """Who of the group attends, if not all of it does."""
        named, groups = meeting.lesson.groups, self.members[Role.GROUP]
        if group.name in named or set(group.smallest_parts).issubset(
            part for name in named for part in groups[name].smallest_parts
        ):
            return []
        return [name for name in named if name in group.related]


@lru_cache(maxsize=512)
def clock_times(hours: tuple[time, time] | None) -> tuple[str | None, str | None]:
    return (hours[0].isoformat("minutes"), hours[1].isoformat("minutes")) if hours else (None, None)


def _read_meetings(timetable: Timetable) -> list[Held]:
    lessons = {pk: Course(*values) for pk, *values in timetable.lessons.values_list("pk", *Course._fields)}
    placed = Meeting.objects.filter(timetable=timetable).placed().order_by("week", "day", "period", "pk")
    # Few meetings have real rooms, and decoding an empty list for each of the rest would double the time.
    real_rooms = dict(placed.exclude(real_rooms=[]).values_list("pk", "real_rooms"))
    rows: Any = placed.values_list("pk", "lesson", "number", "week", "day", "period", "room")
    return [
        Held(lessons[lesson], number, week, day, period, room, real_rooms.get(pk, ()))
        for pk, lesson, number, week, day, period, room in rows
    ]
