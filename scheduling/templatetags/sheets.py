"""Small helpers for showing lessons and timetables."""

import re
from urllib.parse import urlsplit

from django import template
from django.utils.html import conditional_escape
from django.utils.safestring import mark_safe

from scheduling.core.labels import kind_name, web_address
from scheduling.core.text import listed
from scheduling.models import Lesson, Participant, Review, Timetable
from scheduling.models.standing import VersionPhase
from scheduling.services.published.labels import HasKind, bells_of, lesson_family, weeks_label
from scheduling.services.published.sheets.shapes import (
    Box,
    Entry,
    continues_in,
    length_in,
    people_in,
    week_name,
    weeks_in,
)
from scheduling.services.published.sheets.widths import WORD
from scheduling.services.versions.grid_links import cells_url

register = template.Library()
register.filter("listed", lambda names, most=6: listed(list(names), most))
register.filter(bells_of)
register.filter(kind_name)
register.filter(people_in)
register.filter(weeks_in)
register.filter(weeks_label)
register.filter(continues_in)
register.filter(length_in)
register.filter(web_address)
register.simple_tag(week_name)
register.simple_tag(cells_url, name="grid_url")

_TONES: dict[str, str] = {
    VersionPhase.PUBLISHED: "success",
    VersionPhase.ENDING: "success",
    VersionPhase.WAITING: "info",
    Timetable.State.IN_REVIEW: "info",
    Review.State.CHANGES_ASKED: "error",
}
_JOINT = re.compile(r"[-‐–/ ]")


@register.filter
def kind_class(lesson: HasKind) -> str:
    return f"kind-{lesson_family(lesson)}"


@register.filter
def state_tone(shown_state: str) -> str:
    return _TONES.get(shown_state, "")


@register.filter
def attends_whole(group: Participant, lesson: Lesson) -> bool:
    """If not, the grid says which subgroup or year the lesson is for."""
    return group.name in lesson.groups


@register.filter
def whole_words(text: str) -> str:
    def kept_whole(word: re.Match[str]) -> str:
        return f'<span class="word">{word[0]}</span>' if _JOINT.search(word[0]) else word[0]

    return mark_safe(WORD.sub(kept_whole, conditional_escape(text)))  # noqa: S308


@register.filter
def told_in(entry: Entry, box: Box) -> str:
    """All that a cell with no room for it would say."""
    facts = entry.lesson.label.title, weeks_in(entry, box), *people_in(entry, box), *entry.rooms
    return " · ".join(filter(None, facts))


@register.filter
def site_of(link: str) -> str:
    """Short enough for a cell. Nothing if the link may not be followed."""
    return urlsplit(web_address(link)).hostname or ""
