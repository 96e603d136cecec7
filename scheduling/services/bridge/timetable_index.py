"""A timetable's rows in memory, by name. Every page, sheet, list and feed reads its meetings from here."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from copy import copy
from datetime import time
from functools import cached_property
from typing import Any, Self, TypeVar

from django.db.models import QuerySet
from django.db.models.base import Model, ModelState

from scheduling.core.term_weeks import week_numbers
from scheduling.formats.term_dates import TermDates
from scheduling.models import Lesson, Meeting, Participant, Timetable
from scheduling.services.bridge.calendars import dates_of, span_of
from scheduling.services.bridge.renumbering import period_ids_of

Role = Participant.Role
Row = TypeVar("Row", bound=Model)
_IDS = dict.fromkeys(["id", "timetable_id", "lesson_id", "_state"])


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
        everyone = timetable.participants.all()
        meetings = Meeting.objects.filter(timetable=timetable)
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
        self.participants: dict[str, dict[str, Participant]] = {role: {} for role in Role.values}
        for participant in _rows(everyone, without=["details"]):
            self.participants[participant.role][participant.name] = participant
        self.meetings = _in_order_of_time(meetings.placed(), None if only else timetable.lessons.all())
        if like:
            self._share_rows(self.twins_in(like))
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

    def twins_in(self, other: "TimetableIndex") -> dict[int, Any]:
        """By the `id()` of each of its rows that the other has too, the other's."""
        twins: dict[int, Any] = {}
        for role, by_name in self.participants.items():
            theirs = other.participants[role]
            twins |= {
                id(each): theirs[name] for name, each in by_name.items() if _is_same(each, theirs.get(name))
            }
        for key, meetings in self.of_lesson.items():
            if (others := other.of_lesson.get(key)) and _is_same(meetings[0].lesson, others[0].lesson):
                numbered = {each.number: each for each in others}
                twins |= {
                    id(each): numbered[each.number]
                    for each in meetings
                    if _is_same(each, numbered.get(each.number))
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


def _is_same(own: Row, other: Row | None) -> bool:
    """But for its ids."""
    return other is not None and vars(own) | _IDS == vars(other) | _IDS


def _in_order_of_time(meetings: QuerySet[Meeting], lessons: QuerySet[Lesson] | None) -> list[Meeting]:
    """Each with its lesson. `select_related` would make a lesson anew for each meeting."""
    found = _rows(meetings.order_by("week", "day", "period", "pk"), without=["real_rooms"])
    if lessons is None:
        lessons = Lesson.objects.filter(pk__in={meeting.lesson_id for meeting in found})
    by_id = {
        lesson.id: lesson
        for lesson in _rows(lessons, without=["rooms", "tags", "weeks", "term_weeks", "may_shift_within"])
    }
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
