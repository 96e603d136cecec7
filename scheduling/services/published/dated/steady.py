"""The meetings that every version has alike. Most are, so a whole term costs little more than one version."""

from collections.abc import Iterator, Sequence
from datetime import date

from scheduling.models import Meeting
from scheduling.services.bridge.timetable_index import Role, TimetableIndex
from scheduling.services.published.dated.in_force import InForce
from scheduling.services.published.dated.planned_dates import planned_dates


class SteadyMeetings:
    def __init__(self, versions: Sequence[InForce]) -> None:
        self._versions, self._latest = versions, versions[-1].index
        self.ids = {meeting.id for meeting in self._latest.meetings}
        for version in versions[:-1]:
            self.ids.intersection_update(_alike(version.index, self._latest))
        self._dates: dict[object, tuple[date, ...]] = {}

    def dates_of(self, meeting: Meeting) -> tuple[date, ...]:
        """Each by the calendar of the version that is in force on it."""
        key = meeting.week, meeting.day, self._latest.term_weeks(meeting)
        if key not in self._dates:
            parts = (planned_dates(each.index, [meeting], (each.first, each.last)) for each in self._versions)
            self._dates[key] = tuple(on for part in parts for on in next(part).dates)
        return self._dates[key]


def _alike(earlier: TimetableIndex, latest: TimetableIndex) -> Iterator[int]:
    """A row that both have the same is the latest's, with its id. Its times and people must mean the same."""
    if _frame(earlier) != _frame(latest):
        return
    groups, teachers, rooms = (
        _changed(earlier, latest, role) for role in (Role.GROUP, Role.TEACHER, Role.ROOM)
    )
    for meeting in earlier.meetings:
        lesson = meeting.lesson
        if (
            groups.isdisjoint(lesson.groups)
            and teachers.isdisjoint(lesson.teachers)
            and rooms.isdisjoint((meeting.room, *meeting.real_rooms))
            and (not lesson.planned or earlier.term_weeks(meeting) == latest.term_weeks(meeting))
        ):
            yield meeting.id


def _frame(index: TimetableIndex) -> object:
    return index.grid, index.timetable.day_ids, index.periods, index.period_ids, index.term_weeks_on


def _changed(earlier: TimetableIndex, latest: TimetableIndex, role: str) -> set[str]:
    now = latest.participants[role]
    return {name for name, each in earlier.participants[role].items() if now.get(name) is not each}
