"""Tell readers and programs of each change, and let none through that puts someone in two places."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.dispatch import receiver
from django.utils import timezone

from scheduling.models import Amendment, Announcement, Booking, Change, ChangedRow, Publication, Term
from scheduling.services.published.dated.alterations import Alteration, row_key
from scheduling.services.published.dated.clashes import first_clash_of
from scheduling.services.published.dated.published_term import PublishedTerm, find_published
from scheduling.services.published.dated.sequence import raised, sequence_of
from scheduling.services.transactions.recording import change_recorded

Kind = Announcement.Kind
ALTERATIONS: dict[str, type[Alteration]] = {"amendment": Amendment, "booking": Booking}


class News(NamedTuple):
    kind: str
    row_id: int
    details: dict[str, Any]


def announce(term: Term, news: Iterable[News]) -> None:
    """The term must be locked."""
    at = timezone.now()
    sequence = raised(term, sequence_of(term).number, at)
    rows = [Announcement(term=term, at=at, sequence=sequence, **each._asdict()) for each in news]
    Announcement.objects.bulk_create(rows)


def announce_publication(publication: Publication, kind: str = Kind.PUBLICATION) -> None:
    details = {"timetable": publication.timetable_id, "in_force_from": publication.in_force_from.isoformat()}
    announce(publication.term, [News(kind, publication.pk, details)])


@receiver(change_recorded)
def _announce_alterations(change: Change, **_: object) -> None:
    """Here, so that making, removing and undoing are all held to the same test."""
    if not ALTERATIONS.keys() & change.counts.keys() or not (before := find_published(change.term_id)):
        return
    written, gone = _rows_of(change)
    after = before.supposing(written, gone)
    if clash := first_clash_of(after, [*written, *(row for row in gone if isinstance(row, Amendment))]):
        raise ValidationError(clash.sentence, code="clash")
    announce(change.term, (_news(after, row) for row in (*gone, *written)))


def _rows_of(change: Change) -> tuple[list[Alteration], list[Alteration]]:
    """Those that it wrote, and those that it removed, as they were."""
    written: list[Alteration] = []
    gone: list[Alteration] = []
    for table in ALTERATIONS.keys() & change.counts.keys():
        model, entries = ALTERATIONS[table], change.rows.filter(table=table)
        written += model.objects.filter(pk__in=entries.values("row_id"))
        for pk, was in entries.filter(action=ChangedRow.Action.REMOVED).values_list("row_id", "before"):
            fields = (field for field in model._meta.fields if field.name in was)
            gone.append(model(pk=pk, **{field.name: field.to_python(was[field.name]) for field in fields}))
    return written, gone


def _news(published: PublishedTerm, row: Alteration) -> News:
    is_in_force = row_key(row) in published.alterations.rows and not row.is_set_aside
    details: dict[str, Any] = {"date": row.held_on.isoformat(), "reason": row.reason}
    if isinstance(row, Booking):
        kind = Kind.BOOKING if is_in_force else Kind.BOOKING_REMOVED
        return News(kind, row.pk, details | {"subject": row.subject})
    details |= {"meeting": f"{row.key}:{row.number}", "cancel": row.cancels}
    details["to_date"] = row.to_date and row.to_date.isoformat()
    return News(Kind.AMENDMENT if is_in_force else Kind.AMENDMENT_REMOVED, row.pk, details)
