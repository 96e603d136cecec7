"""What the pages of proofs, explanations and transfers ask of the load."""

from collections.abc import Iterable, Mapping

from django import template

from scheduling.models import Term
from scheduling.templatetags.loads import lessons_url

register = template.Library()

LEAST_PAUSE_MS = 500
LESSONS_PER_MS = 8


@register.simple_tag
def pause_before_counting(term: Term) -> str:
    """The more work a count is, the longer a pause in the editing it waits for."""
    return f"{max(LEAST_PAUSE_MS, term.elements.count() // LESSONS_PER_MS)}ms"


@register.simple_tag
def all_cited_url(term: Term, lessons: Iterable[Mapping[str, str]]) -> str:
    return lessons_url(term.pk, (lesson["key"] for lesson in lessons))


@register.simple_tag
def cited_url(term: Term, lesson: Mapping[str, str]) -> str:
    return all_cited_url(term, [lesson])
