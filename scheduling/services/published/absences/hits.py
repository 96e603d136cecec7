"""The lessons and bookings that absences keep from being held as they stand."""

from collections.abc import Iterable
from itertools import islice

from scheduling.models import Absence
from scheduling.services.published.dated.away import Away
from scheduling.services.published.dated.holdings import Occurrence
from scheduling.services.published.dated.occurrences import in_order, occurrences
from scheduling.services.published.dated.published_term import PublishedTerm


def lessons_hit(published: PublishedTerm, absences: Iterable[Absence]) -> list[Occurrence]:
    """In order of time, and each once. A lesson that has been settled is no longer among them."""
    found = {}
    for absence in absences:
        away = Away(published, [absence])
        dates = absence.first_date, absence.last_date
        theirs = (
            each for who in away.everyone(absence) for each in occurrences(published, dict([who]), dates)
        )
        for each in in_order(theirs):
            if away.hitting(each):
                found[each.identity] = each
    return sorted(found.values(), key=lambda each: (each.on, each.holding.period))


def lessons_settled(published: PublishedTerm, absence: Absence) -> list[Occurrence]:
    """Those that were amended for it, where the timetable has them."""
    alterations = published.alterations
    amended = (
        which for which, stack in alterations.stacks.items() if any(e.absence == absence.pk for e in stack)
    )
    found = (each for which in amended for each in islice(alterations.outcome(which), 1))
    return sorted(found, key=lambda each: (each.on, each.holding.period))
