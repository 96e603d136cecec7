"""Whether anyone, or any room, is in two places on a date."""

from collections.abc import Callable, Iterable, Iterator
from datetime import date
from typing import NamedTuple

from django.template.defaultfilters import date as formatted
from django.utils.translation import gettext as _

from scheduling.models import Amendment
from scheduling.services.published.dated.alterations import Alteration, Amended
from scheduling.services.published.dated.holdings import Holding, Occurrence, people_at
from scheduling.services.published.dated.names import Who
from scheduling.services.published.dated.occurrences import occurrences
from scheduling.services.published.dated.published_term import PublishedTerm


class DatedClash(NamedTuple):
    who: Who
    occurrence: Occurrence
    other: Holding

    @property
    def sentence(self) -> str:
        on, holding = self.occurrence
        period = max(holding.period, self.other.period)
        return _("On %(date)s, period %(period)s, %(name)s would have both %(one)s and %(other)s.") % {
            "date": formatted(on, "j E"),
            "period": holding.version.periods[period].name,
            "name": self.who[1],
            "one": named(holding),
            "other": named(self.other),
        }


def named(holding: Holding) -> str:
    return holding.lesson.label.in_sentence(holding.teachers, holding.lesson.groups)


def held_by(published: PublishedTerm, who: Who, on: date) -> list[Holding]:
    """What takes the time of a teacher, a room or a group on a date."""
    found = occurrences(published, dict([who]), (on, on))
    return [holding for holding, _dates in found if holding.is_held]


def clashes_of(
    published: PublishedTerm, occurrence: Occurrence, held: Callable[[Who, date], list[Holding]] | None = None
) -> Iterator[DatedClash]:
    """With the others of its date. It need not be among them itself. `held` may remember `held_by`."""
    on, holding = occurrence
    for who in sorted(people_at(holding, published.names)) if holding.is_held else ():
        for other in held(who, on) if held else held_by(published, who, on):
            overlaps = other.period < holding.periods.stop and holding.period < other.periods.stop
            if overlaps and not _is_same(occurrence, Occurrence(on, other)):
                yield DatedClash(who, occurrence, other)


def outcome_of(published: PublishedTerm, row: Alteration) -> Occurrence | None:
    """What has now become of the occurrence that the row is about, or was about until it was removed."""
    if isinstance(row, Amendment):
        return [None, *published.alterations.outcome(Amended.by(row))][-1]
    return published.alterations.booked(row)


def first_clash_of(published: PublishedTerm, rows: Iterable[Alteration]) -> DatedClash | None:
    outcomes = filter(None, (outcome_of(published, row) for row in rows))
    return next((clash for each in outcomes for clash in clashes_of(published, each)), None)


def _is_same(one: Occurrence, other: Occurrence) -> bool:
    if one.holding.meeting and other.holding.meeting:
        return (one.holding.identity, one.planned_on) == (other.holding.identity, other.planned_on)
    return one.holding.alterations == other.holding.alterations and not one.holding.meeting
