"""Occurrences and openings on the office's dated pages."""

import json
from urllib.parse import urlencode

from django import template

from scheduling.services.published.daily.choosing import SeenOccurrence
from scheduling.services.published.dated.alterations import Alteration
from scheduling.services.published.dated.clashes import named
from scheduling.services.published.dated.holdings import Occurrence
from scheduling.services.published.dated.news import named_time, news_of, who_and_where
from scheduling.services.published.dated.reasons import reason_as_read
from scheduling.services.published.openings.finding import amending_to
from scheduling.services.published.openings.opening import Opening

register = template.Library()
for each in (named, named_time, news_of, reason_as_read):
    register.filter(each)


@register.filter
def lesson_code(occurrence: Occurrence) -> str:
    return SeenOccurrence.of(occurrence).code


@register.filter
def teachers_and_rooms(row: Alteration) -> str:
    return " ".join(who_and_where([name for _pk, name in row.teachers], [name for _pk, name in row.rooms]))


@register.filter
def as_fields(opening: Opening) -> str:
    """What a button posts in order to take it."""
    asked = amending_to(opening)
    fields = {"room": asked.room, "teachers": list(asked.teachers)}
    return json.dumps(
        fields | ({"to_date": str(asked.to_date), "to_period": asked.to_period} if asked.to_date else {})
    )


@register.simple_tag
def only_query(**values: str) -> str:
    """As Django's `querystring`, but it keeps nothing of this page's."""
    return f"?{urlencode(values)}"
