"""Links from the lessons that an explanation or a transfer cites to their rows in the load."""

from collections.abc import Iterable, Mapping

from django import template

from scheduling.models import Term
from scheduling.templatetags.loads import lessons_url

register = template.Library()


@register.simple_tag
def all_cited_url(term: Term, lessons: Iterable[Mapping[str, str]]) -> str:
    return lessons_url(term.pk, (lesson["key"] for lesson in lessons))


@register.simple_tag
def cited_url(term: Term, lesson: Mapping[str, str]) -> str:
    return all_cited_url(term, [lesson])
