"""Links between the published pages."""

from functools import lru_cache
from html import escape
from urllib.parse import quote_plus, urlencode

from django import template
from django.urls import reverse
from django.utils.safestring import mark_safe

from scheduling.models import Meeting, Participant, Timetable
from scheduling.services.published.addresses import Address
from scheduling.services.published.extracts import TEACHERS_SHEET
from scheduling.services.published.labels import label_in
from scheduling.services.published.publications import Publication
from scheduling.services.published.week_page import DaySlot
from scheduling.templatetags.sheets import kind_class

register = template.Library()


@register.simple_tag
def published_url(term_id: int, participant: Participant) -> str:
    """With the row's id, a bookmark stays with the row even if another takes its name."""
    address = f"{_route(term_id, participant.role)}?name={quote_plus(participant.name)}"
    return f"{address}&id={participant.row_id:d}" if participant.row_id else address


@lru_cache(maxsize=256)
def _route(term_id: int, page: str) -> str:
    """A week has dozens of links, and reversing each would be a large part of rendering it."""
    return reverse(f"published-{page}", args=[term_id])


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
            f' <span class="badge">{escape(", ".join(subgroups))}</span>' if subgroups else "",
            f"<p>{_links_from(context['publication'], context['participant'], meeting)}</p></li>",
        ]
    return mark_safe("".join(items))  # noqa: S308


def _links_from(publication: Publication, participant: Participant, meeting: Meeting) -> str:
    """To the pages of a meeting's teachers, groups and rooms, but for the kind whose page this is."""
    named = {"teacher": meeting.lesson.teachers, "group": meeting.lesson.groups, "room": meeting.rooms}
    term_id, known = publication.term_id, publication.index.participants
    return "".join(
        f'<a class="to-{role}" href="{escape(published_url(term_id, known[role][name]))}">{escape(name)}</a>'
        if name in known[role]
        else f"<span>{escape(name)}</span>"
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
def sheet_url(timetable: Timetable, form: str) -> str:
    """`form` is "print" or a file's ending. A link to the published version outlasts that version."""
    if timetable.state == Timetable.State.PUBLISHED:
        return _route(timetable.term_id, form)
    return reverse(f"timetable-{form}", args=[timetable.pk])


@register.simple_tag
def part_query(participant: Participant | None, department: str, tab: str) -> str:
    """The query that chooses what to print or export: what the version's tab shows."""
    if participant:
        return urlencode(Address.of(participant).query)
    chosen = {"sheet": TEACHERS_SHEET if tab == "teachers" else "", "department": department}
    return urlencode({name: value for name, value in chosen.items() if value})
