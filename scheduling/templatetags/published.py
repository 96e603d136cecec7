"""Links between the published pages."""

from datetime import date
from functools import lru_cache
from html import escape
from urllib.parse import quote_plus, urlencode

from django import template
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.formats import date_format
from django.utils.html import format_html, format_html_join
from django.utils.safestring import mark_safe
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from scheduling.core.labels import web_address
from scheduling.models import Participant, Timetable
from scheduling.services.published.addresses import Address
from scheduling.services.published.dated.holdings import Holding
from scheduling.services.published.dated.in_force import InForce
from scheduling.services.published.dated.news import news_of
from scheduling.services.published.extracts import TEACHERS_SHEET
from scheduling.services.published.labels import label_in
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
    for holding, subgroups in slot.items:
        lesson = holding.lesson
        name, kind = label_in(context["LANGUAGE_CODE"], lesson)
        status = f" {holding.status}" if holding.alterations else ""
        items += [
            f'<li class="{kind_class(lesson)}{status}">',
            "" if holding.is_held else struck_out(),
            f"<b>{escape(name)}</b>",
            f' <span class="entry-kind">{escape(kind)}</span>' if kind else "",
            f' <span class="badge">{escape(", ".join(subgroups))}</span>' if subgroups else "",
            f"<p>{_links_from(context['published'].term_id, context['participant'], holding)}</p>",
            _remarks_on(holding) if holding.alterations or lesson.note or lesson.link else "",
            "</li>",
        ]
    return mark_safe("".join(items))  # noqa: S308


@register.simple_tag
def struck_out() -> str:
    """A screen reader does not say that text is struck through."""
    return format_html('<span class="visually-hidden">{} </span>', _("Not held as planned:"))


def _remarks_on(holding: Holding) -> str:
    shown = {"holding": holding, "news": news_of(holding), "address": web_address(holding.lesson.link)}
    return render_to_string("scheduling/published/remarks.html", shown)


def _links_from(term_id: int, participant: Participant, holding: Holding) -> str:
    """To the pages of a lesson's teachers, groups and rooms, but for the kind whose page this is."""
    known = holding.version.participants
    return "".join(
        f'<a class="to-{role}" href="{escape(published_url(term_id, known[role][name]))}">{escape(name)}</a>'
        if name in known[role]
        else f'<span class="to-{role}">{escape(name)}</span>'
        for role, names in holding.names.items()
        if role != participant.role
        for name in names
    )


@register.filter
def dated(on: date, form: str) -> str:
    """As `date`, which takes a tenth of a reader's page to write the same few dates."""
    return _dated(get_language(), on, str(form))


@lru_cache(maxsize=4096)
def _dated(_language: str | None, on: date, form: str) -> str:
    return date_format(on, form)


@register.filter
def role_label(role: str) -> str:
    return str(Participant.Role(role).label)


@register.filter
def webcal(address: str) -> str:
    """The form of a feed's address that opens a calendar app."""
    return f"webcal://{address.partition('://')[2]}"


@register.simple_tag
def sheet_url(timetable: Timetable, form: str) -> str:
    """`form` is "print" or a file's ending."""
    return reverse(f"timetable-{form}", args=[timetable.pk])


@register.simple_tag
def sheet_links(version: InForce, part: str) -> str:
    """`part` is the query that chooses a part. A link to today's version has no date, so it outlasts it."""
    timetable = version.timetable
    is_today = version.first <= timetable.today <= version.last
    day = "" if is_today else f"date={version.publication.in_force_from}"
    query = "&".join(filter(None, [part, day]))
    forms = {"print": _("Print"), "xlsx": "XLSX", "csv": "CSV"}
    links = ((_route(timetable.term_id, form), query, label) for form, label in forms.items())
    return format_html_join(" ", '<a class="button" rel="nofollow" href="{}?{}">{}</a>', links)


@register.simple_tag
def part_query(participant: Participant | None, department: str, tab: str) -> str:
    """The query that chooses what to print or export: what the version's tab shows."""
    if participant:
        return urlencode(Address.of(participant).query)
    chosen = {"sheet": TEACHERS_SHEET if tab == "teachers" else "", "department": department}
    return urlencode({name: value for name, value in chosen.items() if value})
