"""Which amendments and bookings cannot stand when other versions come into force."""

from collections.abc import Collection, Iterator
from copy import copy
from datetime import date
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from scheduling.models import Amendment, Term
from scheduling.services.published.dated.alterations import Alteration, Amended
from scheduling.services.published.dated.clashes import clashes_of, outcome_of
from scheduling.services.published.dated.published_term import PublishedTerm, find_published
from scheduling.services.transactions.recording import recording

SETTLED = gettext_noop("Fitted amendments and bookings to the timetable in force")


class Casualty(NamedTuple):
    row: Alteration
    cause: str
    """A sentence."""


def casualties(
    published: PublishedTerm, since: date, first_to_go: Collection[Alteration] = ()
) -> list[Casualty]:
    """Those that must be set aside. That puts lessons back in their cells, which may displace others."""
    found: list[Casualty] = []
    while fallen := list(_unfit(published, since, first_to_go)):
        found += fallen
        published = published.supposing(set_aside(each.row) for each in fallen)
    return found


def set_aside(row: Alteration, is_set_aside: bool = True) -> Alteration:
    """A copy, since other requests are reading the row."""
    changed = copy(row)
    changed.is_set_aside = is_set_aside
    return changed


def _unfit(published: PublishedTerm, since: date, first_to_go: Collection[Alteration]) -> Iterator[Casualty]:
    """Of two that clash with each other, the older stays, unless it is among the first to go."""
    alterations = published.alterations
    fallen: set[int] = set()
    newest_first = list(alterations.rows.values())[::-1]
    for row in sorted(newest_first, key=lambda row: row not in first_to_go):
        if row.is_set_aside or id(row) in fallen or max(alterations.dates_touched_by(row)) < since:
            continue
        if cause := _why_unfit(published, row, fallen):
            for each in alterations.stacks[Amended.by(row)] if isinstance(row, Amendment) else [row]:
                fallen.add(id(each))
                yield Casualty(each, cause)


def _why_unfit(published: PublishedTerm, row: Alteration, fallen: set[int]) -> str:
    outcome = outcome_of(published, row)
    if isinstance(row, Amendment) and not outcome:
        return _("The lesson is no longer held on that date.")
    is_cancelled = isinstance(row, Amendment) and published.alterations.stacks[Amended.by(row)][-1].cancels
    if not outcome or not (outcome.holding.is_held or is_cancelled):
        return _("The timetable no longer has its periods.")
    for clash in clashes_of(published, outcome):
        if fallen.isdisjoint(map(id, clash.other.alterations)):
            return clash.sentence
    return ""


def why_set_aside(published: PublishedTerm, row: Alteration) -> str:
    """Empty if it would fit now."""
    back = set_aside(row, False)
    return _why_unfit(published.supposing([back]), back, set())


def settle(term: Term, since: date) -> int:
    """Set aside what no longer fits from that date on, and count it. Earlier ones come back if they fit."""
    if not (term.amendments.exists() or term.bookings.exists()) or not (published := find_published(term.pk)):
        return 0
    aside = (row for row in published.alterations.rows.values() if row.is_set_aside)
    returning = {
        set_aside(row, False) for row in aside if max(published.alterations.dates_touched_by(row)) >= since
    }
    fallen = {each.row for each in casualties(published.supposing(returning), since, returning)}
    with recording(term, SETTLED):
        for row in fallen ^ returning:
            type(row).objects.filter(pk=row.pk).update(is_set_aside=row in fallen)
    return len(fallen - returning)
