"""Change one occurrence: cancel it, move it, or give it another room or other teachers."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from datetime import date

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from scheduling.models import Amendment, Change, Term
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.altering.absent import mind_absences
from scheduling.services.published.altering.frame import (
    altering,
    named_date,
    open_period,
    pairs_of,
    remove_alterations,
    require_in_term,
)
from scheduling.services.published.altering.titles import TAKEN_BACK, title_of
from scheduling.services.published.dated.alterations import Amended
from scheduling.services.published.dated.clashes import named
from scheduling.services.published.dated.holdings import Occurrence
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.transactions.bulk import storable
from scheduling.services.transactions.lock import StaleEditError
from scheduling.services.transactions.recording import recording


@dataclass(frozen=True)
class Amending:
    """What is asked. Whatever is not given stays as it is."""

    meeting: str
    """A meeting's identity."""
    on: date
    """Where the timetable has it, or else where it has been moved to."""
    cancel: bool = False
    to_date: date | None = None
    to_period: int | None = None
    """Counted from 0."""
    room: str = ""
    teachers: Sequence[str] = ()
    reason: str = ""


def amend(term: Term, asked: Iterable[Amending]) -> list[Amendment]:
    """All of them as one change, or none. They need only fit together at the end, as in a swap."""
    made: list[Amendment] = []
    with altering(term) as published, recording(term) as change:
        for each in asked:
            earlier = [row for row in made if f"{row.key}:{row.number}" == each.meeting]
            made.append(amendment_for(published.supposing(earlier) if earlier else published, each))
            made[-1].save()
        mind_absences(published, made)
        if made and not change.title:
            change.title, change.values = title_of(made)
    return made


def take_back(term: Term, ids: Collection[int]) -> Change:
    """All of these amendments, or none."""
    with recording(term) as change:
        rows = list(term.amendments.in_bulk([pk for pk in ids if 0 < pk < 2**63]).values())
        if not rows or len(rows) < len(set(ids)):
            raise StaleEditError(_("Someone else has deleted this in the meantime."), code="stale")
        change.title, change.values = title_of(rows, TAKEN_BACK)
        remove_alterations(term, rows)
    return change


def amendment_for(published: PublishedTerm, asked: Amending) -> Amendment:
    """Not stored, and not yet tested for a clash."""
    which, now = find_occurrence(published, asked.meeting, asked.on)
    moves = asked.to_date is not None or asked.to_period is not None
    require_a_change(asked)
    if not now.holding.is_held and not moves:
        raise ValidationError({"date": _("It is cancelled on %(date)s.") % {"date": named_date(asked.on)}})
    row = Amendment(
        term_id=published.term_id,
        key=which.key,
        number=which.number,
        held_on=which.on,
        label=named((now.holding.was or now).holding),
        cancels=asked.cancel,
        rooms=pairs_of(published, Role.ROOM, filter(None, [asked.room])),
        teachers=pairs_of(published, Role.TEACHER, asked.teachers),
        reason=storable(asked.reason.strip(), Amendment._meta.get_field("reason").max_length),
    )
    if moves:
        row.to_date = asked.to_date or now.on
        period = now.holding.period if asked.to_period is None else asked.to_period
        fields = "to_date", "to_period"
        row.to_period = open_period(published, row.to_date, period, now.holding.lesson.length, fields)
    if changes_nothing(asked, now):
        raise ValidationError({"date": _("The lesson is already held like that.")})
    return row


def require_a_change(asked: Amending) -> None:
    if asked.cancel == bool(asked.to_date or asked.to_period is not None or asked.room or asked.teachers):
        raise ValidationError(
            {"cancel": _("Either cancel the lesson, or give it another date, period, room or teacher.")}
        )


def find_occurrence(published: PublishedTerm, meeting: str, on: date) -> tuple[Amended, Occurrence]:
    """Which one is meant, and what has become of it so far."""
    require_in_term(published, on, "date")
    key, _colon, number = meeting.rpartition(":")
    alterations = published.alterations
    if number.isdecimal() and len(number) < 10:
        moved_here = (
            each.was.on for each in alterations.on(on).holdings if each.was and each.identity == meeting
        )
        for planned_on in (on, *moved_here):
            if outcome := list(alterations.outcome(which := Amended(key, int(number), planned_on))):
                return which, outcome[-1]
    message = _("Meeting “%(meeting)s” is not held on %(date)s.")
    raise ValidationError({"date": message % {"meeting": meeting[:100], "date": named_date(on)}})


def changes_nothing(asked: Amending, now: Occurrence) -> bool:
    holding = now.holding
    rooms, teachers = (
        {name for role, name in holding.people or () if role == each} for each in ("room", "teacher")
    )
    return (
        holding.is_held
        and not asked.cancel
        and asked.to_date in (None, now.on)
        and asked.to_period in (None, holding.period)
        and (not asked.room or {asked.room} == rooms)
        and (not asked.teachers or set(asked.teachers) == teachers)
    )
