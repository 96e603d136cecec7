"""Links to a load's lessons, and look-ups in its figures."""

from collections.abc import Iterable, Mapping
from urllib.parse import urlencode

from django import template
from django.urls import reverse

from scheduling.core.analysis import Loads
from scheduling.core.term_weeks import name_weeks
from scheduling.core.text import listed
from scheduling.models import Term

register = template.Library()
register.filter(name_weeks)

# Servers refuse an address of more than a few thousand characters.
MOST_LINKED = 250


@register.simple_tag
def lessons_url(term_id: int, keys: Iterable[str]) -> str:
    """The lesson table, narrowed to the lessons with these keys."""
    chosen = list(dict.fromkeys(keys))[:MOST_LINKED]
    return f"{reverse('lessons', args=[term_id])}?{urlencode({'lesson': chosen}, doseq=True)}"


@register.filter
def busiest_teacher(loads: Loads) -> str:
    return next(iter(loads.overloaded), "")


@register.filter
def overloaded_teachers(loads: Loads) -> str:
    return listed([f"{name} +{excess}" for name, excess in loads.overloaded.items()])


@register.simple_tag
def all_cited_url(term: Term, lessons: Iterable[Mapping[str, str]]) -> str:
    return lessons_url(term.pk, (lesson["key"] for lesson in lessons))


@register.simple_tag
def cited_url(term: Term, lesson: Mapping[str, str]) -> str:
    return all_cited_url(term, [lesson])
