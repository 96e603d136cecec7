"""How a page names an occurrence, and the state in which its user saw it."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple, Self

from django.utils.translation import gettext as _

from scheduling.services.published.altering.amending import find_occurrence
from scheduling.services.published.dated.alterations import Amended
from scheduling.services.published.dated.clashes import named
from scheduling.services.published.dated.holdings import Occurrence
from scheduling.services.published.dated.planned_dates import planned_dates
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.transactions.lock import StaleEditError


class SeenOccurrence(NamedTuple):
    planned_on: date
    state: str
    """Differs once it has been amended, or another version is in force."""
    meeting: str

    @classmethod
    def of(cls, occurrence: Occurrence) -> Self:
        holding = occurrence.holding
        version = (holding.was.holding if holding.was else holding).version.timetable.pk
        state = "-".join(map(str, [version, *(each.pk for each in holding.alterations)]))
        return cls(occurrence.planned_on, state, holding.identity)

    @classmethod
    def read(cls, code: str) -> Self:
        """Raises `ValueError`."""
        on, state, meeting = code.split("_", 2)
        return cls(date.fromisoformat(on), state, meeting)

    @property
    def code(self) -> str:
        return f"{self.planned_on}_{self.state}_{self.meeting}"


def as_it_is(published: PublishedTerm, seen: SeenOccurrence) -> Occurrence:
    return find_occurrence(published, seen.meeting, seen.planned_on)[1]


def as_seen(published: PublishedTerm, seen: SeenOccurrence) -> Occurrence:
    if SeenOccurrence.of(found := as_it_is(published, seen)) != seen:
        message = _("%(lesson)s has been changed since this page was opened. Reload it, and look again.")
        raise StaleEditError(message % {"lesson": named(found.holding)}, code="stale")
    return found


def repeats_of(published: PublishedTerm, first: Occurrence, until: date) -> Iterator[Occurrence]:
    """The later ones that the timetable has on its day and period, as they are held. None is cancelled."""
    usual = (first.holding.was or first).holding
    key, time = usual.lesson.key, usual.meeting and (usual.meeting.day, usual.meeting.period)
    found = []
    for version in published.succession.versions:
        if within := version.within((first.planned_on, until)):
            meetings = [
                each for each in version.index.of_lesson.get(key, ()) if (each.day, each.period) == time
            ]
            for meeting, dates in planned_dates(version.index, meetings, within):
                found += [Amended(key, meeting.number, on) for on in dates if on > first.planned_on]
    for which in sorted(found, key=lambda each: each.on):
        *_struck, now = published.alterations.outcome(which)
        if now.holding.is_held:
            yield now
