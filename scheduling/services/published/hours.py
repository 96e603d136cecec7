"""Planned beside scheduled meetings, for each lesson of a version."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple, cast

from django.core.cache import cache

from scheduling.models import Lesson, Timetable
from scheduling.services.bridge.calendars import dates_of
from scheduling.services.bridge.timetable_index import TimetableIndex
from scheduling.services.published.dated.planned_dates import PlannedDates, planned_dates
from scheduling.services.published.dated.published_term import index_of

KEPT_SECONDS = 60 * 60


class LessonHours(NamedTuple):
    """In meetings over the whole term."""

    lesson: Lesson
    planned: int | None
    scheduled: int

    @property
    def short(self) -> int:
        return max(0, (self.planned or 0) - self.scheduled)


class HoursLine(NamedTuple):
    """A lesson's hours, and why they may fall short."""

    hours: LessonHours
    lost: int
    """The meetings that its weeks would give, but holidays or the term's first and last days take."""
    unplaced: int
    """Its meetings of the cycle that are in the tray."""


def lesson_hours(lessons: Iterable[Lesson], held: Iterable[PlannedDates]) -> list[LessonHours]:
    """For each of the lessons in turn. They are matched by key, which is the same in every version."""
    scheduled: Counter[str] = Counter()
    for each in held:
        scheduled[each.meeting.lesson.key] += len(each.dates)
    return [LessonHours(lesson, lesson.planned, scheduled[lesson.key]) for lesson in lessons]


def hours_lines(index: TimetableIndex) -> list[HoursLine]:
    """Of every lesson of the version, in the order of the load."""
    placed = Counter(meeting.lesson_id for meeting in index.meetings)
    due: Counter[int] = Counter()
    for meeting in index.meetings:
        due[meeting.lesson_id] += index.term_weeks(meeting).bit_count()
    lessons = {meeting.lesson_id: meeting.lesson for meeting in index.meetings}
    in_tray = index.timetable.meetings.filter(week=None).values("lesson")
    lessons |= {lesson.id: lesson for lesson in Lesson.objects.filter(pk__in=in_tray)}
    hours = lesson_hours(map(lessons.__getitem__, sorted(lessons)), planned_dates(index, index.meetings))
    return [
        HoursLine(
            each, max(0, due[each.lesson.id] - each.scheduled), each.lesson.count - placed[each.lesson.id]
        )
        for each in hours
    ]


def count_short(timetable: Timetable) -> int:
    """How many of its lessons have fewer meetings than their plan."""

    def count() -> int:
        if not dates_of(timetable) or not timetable.lessons.filter(planned__isnull=False).exists():
            return 0
        return sum(bool(line.hours.short) for line in hours_lines(index_of(timetable)))

    key = f"short:{timetable.pk}:{timetable.created_at.timestamp()}:{timetable.version}"
    return cast(int, cache.get_or_set(key, count, KEPT_SECONDS))
