"""Links between the published pages."""

from functools import lru_cache
from urllib.parse import quote_plus, urlencode

from django import template
from django.urls import reverse
from django.utils.html import format_html_join

from scheduling.models import Participant
from scheduling.services.published.records import Held, Member
from scheduling.services.terms import terms_open_to_all

register = template.Library()


@register.simple_tag
def any_term_is_open() -> bool:
    return terms_open_to_all().exists()


@register.simple_tag
def published_url(term_id: int, role: str, name: str) -> str:
    return f"{_route(term_id, role)}?name={quote_plus(name)}"


@lru_cache(maxsize=256)
def _route(term_id: int, role: str) -> str:
    """A week has dozens of links, and reversing each would be a large part of rendering it."""
    return reverse(f"published-{role}", args=[term_id])


@register.simple_tag
def links_from(term_id: int, member: Member, meeting: Held) -> str:
    """To the pages of a meeting's teachers, groups and rooms, but for the kind whose page this is."""
    named = {"teacher": meeting.lesson.teachers, "group": meeting.lesson.groups, "room": meeting.rooms}
    links = (
        (role, published_url(term_id, role, name), name)
        for role, names in named.items()
        if role != member.role
        for name in names
    )
    return format_html_join("", '<a class="to-{}" href="{}">{}</a>', links)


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
