"""Links to a load's lessons, and look-ups in its figures."""

from collections.abc import Iterable
from urllib.parse import urlencode

from django import template
from django.urls import reverse

from scheduling.core.analysis import Loads

register = template.Library()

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
