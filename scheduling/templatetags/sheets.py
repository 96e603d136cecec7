"""Small helpers for showing lessons and timetables."""

from urllib.parse import urlencode

from django import template
from django.urls import reverse

from scheduling.core.text import listed
from scheduling.models import Lesson, Participant, Timetable
from scheduling.services.lesson_kinds import HasKind, lesson_family
from scheduling.services.sheets.weeks import week_name

register = template.Library()
register.filter("listed", listed)
register.simple_tag(week_name)

_TONES: dict[str, str] = {Timetable.State.PUBLISHED: "success", Timetable.State.IN_REVIEW: "info"}


@register.filter
def kind_class(lesson: HasKind) -> str:
    return f"kind-{lesson_family(lesson)}"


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
