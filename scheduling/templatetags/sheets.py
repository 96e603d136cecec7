"""Small helpers for showing lessons and timetables."""

from django import template

from scheduling.core.labels import kind_name
from scheduling.core.text import listed
from scheduling.models import Lesson, Participant, Review, Timetable
from scheduling.services.published.labels import HasKind, lesson_family
from scheduling.services.published.sheets.shapes import week_name
from scheduling.services.versions.grid_links import cells_url

register = template.Library()
register.filter("listed", listed)
register.filter(kind_name)
register.simple_tag(week_name)
register.simple_tag(cells_url, name="grid_url")

_TONES: dict[str, str] = {
    Timetable.State.PUBLISHED: "success",
    Timetable.State.IN_REVIEW: "info",
    Review.State.CHANGES_ASKED: "error",
}


@register.filter
def kind_class(lesson: HasKind) -> str:
    return f"kind-{lesson_family(lesson)}"


@register.filter
def state_tone(standing: str) -> str:
    return _TONES.get(standing, "")


@register.filter
def attends_whole(group: Participant, lesson: Lesson) -> bool:
    """If not, the grid says which subgroup or year the lesson is for."""
    return group.name in lesson.groups
