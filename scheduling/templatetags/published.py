"""Links between the published pages."""

from functools import lru_cache
from html import escape
from urllib.parse import quote_plus, urlencode

from django import template
from django.urls import reverse
from django.utils.safestring import mark_safe

from scheduling.core.text import listed
from scheduling.models import Meeting, Participant
from scheduling.services.published.labels import label_in
from scheduling.services.published.week_page import DaySlot
from scheduling.templatetags.sheets import kind_class

register = template.Library()


@register.simple_tag
def published_url(term_id: int, role: str, name: str) -> str:
    return f"{_route(term_id, role)}?name={quote_plus(name)}"


@lru_cache(maxsize=256)
def _route(term_id: int, role: str) -> str:
    """A week has dozens of links, and reversing each would be a large part of rendering it."""
    return reverse(f"published-{role}", args=[term_id])


@register.simple_tag(takes_context=True)
def lessons_in(context: template.Context, slot: DaySlot) -> str:
    """The items of a slot's list. In a template, they take as long as all the rest of the page."""
    items = []
    for meeting, subgroups in slot.items:
        lesson = meeting.lesson
        name, kind = label_in(context["LANGUAGE_CODE"], lesson)
        items += [
            f'<li class="{kind_class(lesson)}"><b>{escape(name)}</b>',
            f' <span class="entry-kind">{escape(kind)}</span>' if kind else "",
            f' <span class="badge">{escape(listed(subgroups, 4))}</span>' if subgroups else "",
            f"<p>{_links_from(context['term_id'], context['participant'], meeting)}</p></li>",
        ]
    return mark_safe("".join(items))  # noqa: S308


def _links_from(term_id: int, participant: Participant, meeting: Meeting) -> str:
    """To the pages of a meeting's teachers, groups and rooms, but for the kind whose page this is."""
    named = {"teacher": meeting.lesson.teachers, "group": meeting.lesson.groups, "room": meeting.rooms}
    return "".join(
        f'<a class="to-{role}" href="{published_url(term_id, role, name)}">{escape(name)}</a>'
        for role, names in named.items()
        if role != participant.role
        for name in names
    )


@register.filter
def role_label(role: str) -> str:
    return str(Participant.Role(role).label)


@register.filter
def webcal(address: str) -> str:
    """The form of a feed's address that opens a calendar app."""
    return f"webcal://{address.partition('://')[2]}"


@register.simple_tag
def part_query(participant: Participant | None, department: str) -> str:
    """The query that chooses what to print or export."""
    if participant:
        return urlencode({participant.role: participant.name})
    return urlencode({"department": department}) if department else ""
