"""Enter, change and delete an absence."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from scheduling.models import Absence, Term
from scheduling.models.lesson_fields import NOTE_LENGTH
from scheduling.services.bridge.renumbering import period_ids_of
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.altering.frame import altering, open_period, pairs_of, require_in_term
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.transactions.bulk import storable
from scheduling.services.transactions.lock import require_version


@dataclass(frozen=True)
class AbsenceRequest:
    first_date: date
    last_date: date
    teacher: str = ""
    room: str = ""
    periods: Collection[int] = ()
    """Counted from 0. Empty means the whole day."""
    note: str = ""


def enter_absence(term: Term, asked: AbsenceRequest) -> Absence:
    return save_absence(Absence(term=term), asked)


def save_absence(absence: Absence, asked: AbsenceRequest, version: int | None = None) -> Absence:
    """It may run past either end of the term, as a long leave does, but not lie wholly outside it."""
    with altering(absence.term) as published:
        if absence.pk:
            require_version(absence, version)
            absence.version += 1
        if asked.last_date < asked.first_date:
            raise ValidationError({"last_date": _("The last day cannot come before the first.")})
        first_in_term = min(max(asked.first_date, published.succession.starts_on), asked.last_date)
        require_in_term(published, first_in_term, "first_date")
        absence.role, absence.row_id, absence.name = _whose(published, asked)
        absence.first_date, absence.last_date = asked.first_date, asked.last_date
        absence.periods = [
            open_period(published, first_in_term, period, 1, ("first_date", "periods"))
            for period in sorted(set(asked.periods))
        ]
        absence.note = storable(asked.note.strip(), NOTE_LENGTH)
        absence.save()
    return absence


def request_of(published: PublishedTerm | None, absence: Absence) -> AbsenceRequest:
    """What would enter it today. It outlasts the withdrawal of the term's only publication."""
    name = published.names.now(absence.role, absence.name, absence.row_id) if published else absence.name
    calendar = published.succession.nearest(absence.first_date).timetable if published else absence.term
    periods = [period for period, each in enumerate(period_ids_of(calendar)) if each in absence.periods]
    teacher, room = (name, "") if absence.role == Role.TEACHER else ("", name)
    return AbsenceRequest(absence.first_date, absence.last_date, teacher, room, periods, absence.note)


def _whose(published: PublishedTerm, asked: AbsenceRequest) -> tuple[str, int | None, str]:
    if bool(asked.teacher) == bool(asked.room):
        raise ValidationError({"teacher": _("Name either a teacher or a room.")})
    role = Role.TEACHER if asked.teacher else Role.ROOM
    try:
        ((row_id, name),) = pairs_of(published, role, [asked.teacher or asked.room])
    except ValidationError as error:
        raise ValidationError({role.value: error.messages}) from None
    return role.value, int(row_id) if row_id else None, str(name)
