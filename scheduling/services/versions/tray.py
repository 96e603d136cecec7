"""The lessons of a version that still have meetings to place."""

from collections.abc import Sequence
from typing import NamedTuple

from django.db.models import Count

from scheduling.models import Lesson, Meeting, Participant, Timetable
from scheduling.services.versions.grid_links import lesson_url

MOST_SHOWN = 100


class Waiting(NamedTuple):
    lesson: Lesson
    missing: int
    column: int | None
    """Which of the participants on the page has it, if any does."""

    @property
    def url(self) -> str:
        return lesson_url(self.lesson.timetable_id, self.lesson.groups, self.lesson.teachers)


class Tray(NamedTuple):
    shown: list[Waiting]
    more: int


def tray_of(timetable: Timetable, on_page: Sequence[Participant]) -> Tray:
    """Those that can be placed on this page come first. Any can be on a room's."""
    if not timetable.unplaced:
        return Tray([], 0)
    left_out = Meeting.objects.filter(timetable=timetable).unplaced()
    missing = dict(left_out.values_list("lesson").annotate(Count("pk")))
    lessons = Lesson.objects.filter(pk__in=left_out.values("lesson")).order_by("subject", "pk")
    waiting = [Waiting(each, missing.get(each.pk, 0), _column(each, on_page)) for each in lessons]
    waiting.sort(key=lambda each: (each.column is None, not (each.lesson.groups or each.lesson.teachers)))
    return Tray(waiting[:MOST_SHOWN], len(waiting[MOST_SHOWN:]))


def _column(lesson: Lesson, on_page: Sequence[Participant]) -> int | None:
    for column, each in enumerate(on_page):
        names = lesson.groups if each.role == Participant.Role.GROUP else lesson.teachers
        anywhere = each.role == Participant.Role.ROOM or not (lesson.groups or lesson.teachers)
        if anywhere or any(name in each.related for name in names):
            return column
    return None
