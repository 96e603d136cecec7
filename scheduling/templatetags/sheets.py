"""Small helpers for showing lessons and timetables."""

from urllib.parse import urlencode
from zlib import crc32

from django import template
from django.urls import reverse
from django.utils.translation import gettext as _

from scheduling.core.text import listed
from scheduling.models import Lesson, LessonElement, Participant, Timetable
from scheduling.services.lesson_kinds import STEMS, kind_family

register = template.Library()
register.filter("listed", listed)

_TONES: dict[str, str] = {Timetable.State.PUBLISHED: "success", Timetable.State.IN_REVIEW: "info"}


@register.filter
def kind_class(lesson: Lesson | LessonElement) -> str:
    """Lessons that have no kind, as in FET and ITC files, are told apart by subject."""
    if lesson.kind:
        return f"kind-{kind_family(lesson.kind)}"
    return f"kind-{list(STEMS)[crc32(str(lesson).encode()) % len(STEMS)]}"


@register.simple_tag
def week_name(week: int, weeks: int) -> str:
    return (_("odd"), _("even"))[week] if weeks == 2 else str(week + 1)


@register.filter
def state_tone(timetable: Timetable) -> str:
    return _TONES.get(timetable.state, "")


@register.simple_tag
def grid_url(timetable_id: int, role: str, name: str) -> str:
    return f"{reverse(f'timetable-{role}', args=[timetable_id])}?{urlencode({'name': name})}"


@register.filter
def attends_whole(group: Participant, lesson: Lesson) -> bool:
    """If not, the grid says which subgroup or year the lesson is for."""
    return group.name in lesson.groups
