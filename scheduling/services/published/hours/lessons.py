"""Planned beside scheduled meetings, for each lesson of a version or of the whole term."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from datetime import date
from threading import Condition
from typing import NamedTuple, cast

from cachetools import LRUCache, cached
from django.core.cache import cache

from scheduling.models import Lesson, Timetable
from scheduling.services.bridge.calendars import dates_of
from scheduling.services.bridge.timetable_index import TimetableIndex
from scheduling.services.published.dated.occurrences import Occurrences
from scheduling.services.published.dated.published_term import PublishedTerm, index_of
from scheduling.services.published.hours.counting import counted, counted_alone

KEPT_SECONDS = 60 * 60
KEPT_TERMS = 2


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
    missed: list[date]
    """The holiday or make-up day that takes each lost meeting. The others fall outside the term's dates."""


def lesson_hours(found: Iterable[Occurrences], lessons: Iterable[Lesson]) -> list[LessonHours]:
    """For `lessons`, and for any other that is found. They are matched by key, which every version shares."""
    scheduled: Counter[str] = Counter()
    by_key: dict[str, Lesson] = {}
    for holding, dates in found:
        if holding.meeting:
            scheduled[holding.lesson.key] += len(dates) * holding.is_held
            if not holding.alterations or holding.lesson.key not in by_key:
                by_key[holding.lesson.key] = holding.lesson
    listed = {lesson.key: lesson for lesson in lessons}
    return [
        LessonHours(each, each.planned, scheduled[key]) for key, each in (listed | by_key | listed).items()
    ]


def term_hours(published: PublishedTerm, names: Mapping[str, str]) -> list[LessonHours]:
    """After publications and amendments. With `names`, only the meetings that they have are scheduled."""
    return _term_hours(published, names) if names else _everyones_hours(published)


@cached(
    LRUCache(KEPT_TERMS), key=lambda published: (published.term_id, published.stamp), condition=Condition()
)
def _everyones_hours(published: PublishedTerm) -> list[LessonHours]:
    """A program asks for them page after page."""
    return _term_hours(published, {})


def _term_hours(published: PublishedTerm, names: Mapping[str, str]) -> list[LessonHours]:
    index = published.index
    lessons = [meeting.lesson for meeting in index.meetings_of(names)]
    lessons += (each for each in _in_tray(index) if _is_for(index, each, names))
    found = lesson_hours(counted(published, names), sorted(lessons, key=lambda each: each.id))
    return [each._replace(planned=_wanted(index, each.lesson)) for each in found]


def _wanted(index: TimetableIndex, lesson: Lesson) -> int:
    """Its plan, or else what its count and weeks give. A meeting with no cell counts in its rarest week."""
    if lesson.planned is not None:
        return lesson.planned
    weeks = [(lesson.shared_term_weeks & each).bit_count() for each in index.term_weeks_on]
    placed = [weeks[meeting.week or 0] for meeting in index.of_lesson.get(lesson.key, ())]
    return sum(placed) + max(0, lesson.count - len(placed)) * min(filter(None, weeks), default=0)


def _in_tray(index: TimetableIndex) -> Iterable[Lesson]:
    return Lesson.objects.filter(pk__in=index.timetable.meetings.filter(week=None).values("lesson"))


def _is_for(index: TimetableIndex, lesson: Lesson, names: Mapping[str, str]) -> bool:
    def has(role: str, name: str) -> bool:
        found = index.participants[role].get(name)
        return found is not None and not set(found.related).isdisjoint(getattr(lesson, f"{role}s"))

    return all(has(role, name) for role, name in names.items())


def hours_lines(index: TimetableIndex) -> list[HoursLine]:
    """Of every lesson of the version, in the order of the load."""
    placed = Counter(meeting.lesson_id for meeting in index.meetings)
    due: Counter[int] = Counter()
    missed: dict[int, list[date]] = defaultdict(list)
    for meeting in index.meetings:
        weeks = index.term_weeks(meeting)
        due[meeting.lesson_id] += weeks.bit_count()
        if index.dates and (cell := meeting.cell):
            missed[meeting.lesson_id] += index.dates.missed_on(cell.week, cell.day, weeks)
    lessons = [*(meeting.lesson for meeting in index.meetings), *_in_tray(index)]
    hours = lesson_hours(counted_alone(index), sorted(lessons, key=lambda each: each.id))
    return [
        HoursLine(
            each,
            lost=max(0, due[each.lesson.id] - each.scheduled),
            unplaced=each.lesson.count - placed[each.lesson.id],
            missed=missed[each.lesson.id],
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
