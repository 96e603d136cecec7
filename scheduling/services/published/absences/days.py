"""When a lesson can still be held."""

from collections.abc import Iterator
from datetime import date, timedelta
from zoneinfo import ZoneInfo

from django.utils import timezone

from scheduling.services.published.dated.holdings import Occurrence
from scheduling.services.published.dated.published_term import PublishedTerm


def teaching_days(published: PublishedTerm, first: date) -> Iterator[date]:
    """From that date, or from today, to the term's end."""
    succession = published.succession
    first = max(first, succession.starts_on, _today(published) or first)
    for on in (first + timedelta(days) for days in range((succession.ends_on - first).days + 1)):
        if (dates := succession.nearest(on).dates) and dates.taught_on(on):
            yield on


def has_begun(published: PublishedTerm, occurrence: Occurrence) -> bool:
    on, holding = occurrence
    if on != (today := _today(published)):
        return bool(today and on < today)
    now = timezone.localtime(timezone=ZoneInfo(holding.version.timetable.time_zone))
    return bool(holding.hours and holding.hours[0] <= now.time())


def _today(published: PublishedTerm) -> date | None:
    """None once the term is over: whoever changes it then is putting the record straight."""
    today = published.today
    return today if today <= published.succession.ends_on else None
