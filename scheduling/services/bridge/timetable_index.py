"""A timetable's rows in memory, by name. Every page, sheet, list and feed reads its meetings from here."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from copy import copy
from datetime import time
from functools import cached_property
from operator import attrgetter
from typing import Any, Self

from scheduling.core.term_weeks import week_numbers
from scheduling.formats.term_dates import TermDates
from scheduling.models import Lesson, Meeting, Participant, Timetable
from scheduling.services.bridge.calendars import dates_of, span_of
from scheduling.services.bridge.renumbering import period_ids_of
from scheduling.services.bridge.version_rows import (
    is_same,
    lessons_unlike,
    participants_unlike,
    read_meetings,
    read_participants,
)

Role = Participant.Role
# If more lessons or names than this differ, reading them one by one gains nothing.
MOST_UNLIKE = 5_000


class TimetableIndex:
    """With `only`, it holds no more than it takes to answer for those participants, which share a role.

    With `like`, it saves memory by sharing the rows that the other index has too. Their ids are the other's.
    """

    def __init__(
        self, timetable: Timetable, only: Sequence[Participant] = (), like: "TimetableIndex | None" = None
    ) -> None:
        self.timetable = timetable
        self.grid = timetable.grid
        self.periods = timetable.periods
        self.participants: dict[str, dict[str, Participant]] = {role: {} for role in Role.values}
        self.meetings: list[Meeting] = []
        if like:
            self._read_beside(like)
        else:
            self._read(only)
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

    def _read(self, only: Sequence[Participant]) -> None:
        timetable = self.timetable
        everyone, meetings = timetable.participants.all(), Meeting.objects.filter(timetable=timetable)
        if only:
            related = {name for each in only for name in (each.name, *each.related)}
            everyone = everyone.filter(role=only[0].role, name__in=related)
            if only[0].role == Role.ROOM:
                there = meetings.filter(room__in=related)
                # `term_weeks` needs the other meetings of a lesson that has a plan.
                with_plan = there.filter(lesson__planned__isnull=False).values("lesson")
                meetings = there | meetings.filter(lesson__in=with_plan)
            else:
                links = Lesson.participants.through.objects.filter(participant__in=everyone.order_by())
                meetings = Meeting.objects.filter(lesson__in=links.values("lesson"))
        for participant in read_participants(everyone):
            self.participants[participant.role][participant.name] = participant
        self.meetings = read_meetings(meetings.placed(), None if only else timetable.lessons.all())

    def _read_beside(self, other: "TimetableIndex") -> None:
        """Only what differs is read."""
        timetable = self.timetable
        keys, names = (
            lessons_unlike(timetable, other.timetable),
            participants_unlike(timetable, other.timetable),
        )
        if max(len(keys), len(names)) > MOST_UNLIKE:
            self._read(())
            self._share_rows(self.twins_in(other))
            return
        own = {
            (each.role, each.name): each
            for each in read_participants(timetable.participants.filter(name__in=names))
        }
        for role, name in timetable.participants.values_list("role", "name"):
            self.participants[role][name] = own.get((role, name)) or other.participants[role][name]
        lessons = timetable.lessons.filter(key__in=keys)
        self.meetings = read_meetings(Meeting.objects.filter(lesson__in=lessons).placed(), lessons)
        self._share_rows(self.twins_in(other))
        alike = (each for key, meetings in other.of_lesson.items() if key not in keys for each in meetings)
        self.meetings = sorted([*alike, *self.meetings], key=attrgetter("week", "day", "period"))

    def twins_in(self, other: "TimetableIndex") -> dict[int, Any]:
        """By the `id()` of each of its rows that the other has too, the other's."""
        twins: dict[int, Any] = {}
        for role, by_name in self.participants.items():
            theirs = other.participants[role]
            twins |= {
                id(each): theirs[name] for name, each in by_name.items() if is_same(each, theirs.get(name))
            }
        for key, meetings in self.of_lesson.items():
            if (others := other.of_lesson.get(key)) and is_same(meetings[0].lesson, others[0].lesson):
                numbered = {each.number: each for each in others}
                twins |= {
                    id(each): numbered[each.number]
                    for each in meetings
                    if is_same(each, numbered.get(each.number))
                }
        return twins

    def with_rows(self, twins: Mapping[int, Any]) -> Self:
        """A copy that shares those rows. Other requests are reading this one."""
        made = copy(self)
        made._share_rows(twins)
        return made

    def _share_rows(self, twins: Mapping[int, Any]) -> None:
        self.participants = {
            role: {name: twins.get(id(each), each) for name, each in by_name.items()}
            for role, by_name in self.participants.items()
        }
        self.meetings = [twins.get(id(each), each) for each in self.meetings]
        for made_of_rows in ("of_lesson", "wholes", "_past_the_plan"):
            vars(self).pop(made_of_rows, None)

    @cached_property
    def of_lesson(self) -> Mapping[str, Sequence[Meeting]]:
        """By key, in order of time."""
        found: dict[str, list[Meeting]] = {}
        for meeting in self.meetings:
            found.setdefault(meeting.lesson.key, []).append(meeting)
        return found

    @cached_property
    def rooms_taken(self) -> Mapping[tuple[int | None, int | None, int], Mapping[str, int]]:
        """By week, day and period: the real rooms that have a lesson there, each with its term weeks."""
        found: dict[tuple[int | None, int | None, int], dict[str, int]] = defaultdict(dict)
        for each in (each for each in self.meetings if each.room):
            first, weeks = each.period or 0, self.term_weeks(each)
            for period in range(first, first + each.lesson.length):
                there = found[each.week, each.day, period]
                there.update({name: there.get(name, 0) | weeks for name in each.real_rooms or [each.room]})
        return dict(found)

    def numbered(self, key: str, number: int) -> Meeting | None:
        return next((each for each in self.of_lesson.get(key, ()) if each.number == number), None)

    @cached_property
    def period_ids(self) -> list[str]:
        return period_ids_of(self.timetable)

    def period_of(self, period_id: str, length: int) -> int | None:
        """Its number from 0, or None if the day has no such period, or too few after it."""
        early_enough = self.period_ids[: max(0, self.grid.periods - length + 1)]
        return early_enough.index(period_id) if period_id in early_enough else None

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
        return self.meetings_of_any({role: [name] for role, name in names.items()})

    def meetings_of_any(self, names: Mapping[str, Sequence[str]]) -> Sequence[Meeting]:
        """The same, where any of several names will do for a role."""
        if not names:
            return self.meetings
        of_role = (
            {at for name in each for at in self._places_of(role, name)} for role, each in names.items()
        )
        places = set.intersection(*of_role)
        return [self.meetings[place] for place in sorted(places)]

    def _places_of(self, role: str, name: str) -> set[int]:
        participant = self.participants[role].get(name)
        names = participant.related if participant and role == Role.GROUP else [name]
        return {place for each in names for place in self._places[role].get(each, ())}

    def term_weeks(self, meeting: Meeting) -> int:
        """The weeks of the term in which it is held, as the core's bits."""
        return self._listed_weeks(meeting) & ~self._past_the_plan.get(meeting.id, 0)

    def _listed_weeks(self, meeting: Meeting) -> int:
        return meeting.lesson.shared_term_weeks & self.term_weeks_on[meeting.week or 0]

    @cached_property
    def term_weeks_on(self) -> tuple[int, ...]:
        """For each week of the cycle, the term weeks that fall on it."""
        return span_of(self.timetable).on_each_cycle_week(self.grid.weeks)

    @cached_property
    def _past_the_plan(self) -> Mapping[int, int]:
        """By meeting. A lesson whose plan is met partway through its last turn of the cycle ends there."""
        with_plan = {meeting.lesson.key for meeting in self.meetings if meeting.lesson.planned}
        found: dict[int, int] = defaultdict(int)
        for meetings in (self.of_lesson[key] for key in with_plan):
            lesson, weeks = meetings[0].lesson, list(map(self._listed_weeks, meetings))
            if 0 < sum(map(int.bit_count, weeks)) - (lesson.planned or 0) < lesson.count:
                held = sorted((week, at) for at, bits in enumerate(weeks) for week in week_numbers(bits))
                for week, at in held[lesson.planned :]:
                    found[meetings[at].id] |= 1 << week
        return found

    def hours(self, meeting: Meeting) -> tuple[time, time] | None:
        """From its first bell to its last, if its periods have bells."""
        return self.hours_from(meeting.period or 0, meeting.lesson.length)

    def hours_from(self, first: int, length: int) -> tuple[time, time] | None:
        periods = self.periods[first : first + length]
        if periods and (starts := periods[0].starts) and (ends := periods[-1].ends):
            return starts, ends
        return None
