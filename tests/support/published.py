"""A published term, and calendars read back by libraries that share no code with Setka."""

from datetime import UTC, date, datetime

import icalendar
import pytest
import recurring_ical_events
from django.utils import timezone

from scheduling.formats.reading import read_problem
from scheduling.formats.result import read_result
from scheduling.models import Term
from scheduling.services.published.publishing import publish
from tests.support.needs import REPOSITORY
from tests.support.terms import draft_of, term_with


def published_in(term, meetings=None, **settings):
    """`settings` are fields of the term, set before the version takes its copy of them."""
    Term.objects.filter(pk=term.pk).update(**settings)
    term.refresh_from_db()
    return publish(draft_of(term, meetings), user=None, reason="A test.", in_force_from=term.starts_on)


def events_in(calendar):
    return icalendar.Calendar.from_ical(calendar).walk("VEVENT")


def occurrences_in(calendar, summary=""):
    every = recurring_ical_events.of(icalendar.Calendar.from_ical(calendar))
    found = every.between(date(2020, 1, 1), date(2030, 1, 1))
    return sorted((each for each in found if summary in each["SUMMARY"]), key=lambda each: each.start)


@pytest.fixture
def long_names(db):
    """A published faculty of six groups, with subgroups, streams, and long subjects and surnames."""
    load, result = (
        REPOSITORY / "tests/data" / name for name in ("cases/long-names.csv", "long-names.result.csv")
    )
    problem = read_problem(load.name, load.read_bytes()).problem
    return published_in(
        term_with(problem), read_result(result.name, result.read_bytes()).meetings, is_public=True
    )


@pytest.fixture
def published(loaded_term):
    return published_in(loaded_term)


@pytest.fixture
def at(monkeypatch):
    """Sets the clock, in UTC."""
    return lambda *moment: monkeypatch.setattr(timezone, "now", lambda: datetime(*moment, tzinfo=UTC))
