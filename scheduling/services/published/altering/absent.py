"""What absences mean for new amendments and bookings."""

from collections.abc import Iterable, Sequence

from django.core.exceptions import ValidationError

from scheduling.models import Amendment
from scheduling.services.published.dated.alterations import Alteration
from scheduling.services.published.dated.away import Away
from scheduling.services.published.dated.clashes import outcome_of
from scheduling.services.published.dated.holdings import Occurrence
from scheduling.services.published.dated.published_term import PublishedTerm


def mind_absences(before: PublishedTerm, rows: Sequence[Alteration]) -> None:
    """Refuse stored rows that put a lesson into an absence, and mark those that are made for one.

    Undo is not held to this: taking cover back gives the lesson to the absent teacher again.
    """
    away = Away(before)
    if not away.rows:
        return
    after, changes = before.supposing(rows), []
    for row in rows:
        was, now = as_it_was(before, row), outcome_of(after, row)
        if now and (absences := away.newly_hitting(was, now)):
            raise ValidationError(away.sentence(absences[0], now.on), code="clash")
        if was and now and isinstance(row, Amendment):
            changes.append((row, was, now))
    _mark(away, changes)


def as_it_was(before: PublishedTerm, row: Alteration) -> Occurrence | None:
    earlier = row if isinstance(row, Amendment) else before.alterations.rows.get((type(row), row.pk))
    return outcome_of(before, earlier) if earlier else None


def _mark(away: Away, changes: Iterable[tuple[Amendment, Occurrence, Occurrence]]) -> None:
    """Also a lesson that is made up after such a cancellation, and the other half of a swap."""
    vacated, others = {}, []
    for row, was, now in changes:
        if hit := away.hitting(was):
            row.absence = vacated[was.on, was.holding.period] = hit[0].pk
            row.save()
        else:
            others.append((row, was, now))
    for row, was, now in others:
        if was.holding.is_held:
            row.absence = vacated.get((now.on, now.holding.period))
        elif amendments := was.holding.amendments:
            row.absence = amendments[-1].absence
        if row.absence:
            row.save()
