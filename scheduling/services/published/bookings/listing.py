"""The list of a term's bookings, and taking dates off it."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from scheduling.models import Booking, Change, Term, Timetable
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.load.desk.names import folded
from scheduling.services.published.altering.booking import series_values
from scheduling.services.published.altering.frame import remove_alterations
from scheduling.services.published.altering.settling import Casualty
from scheduling.services.published.dated.holdings import Occurrence
from scheduling.services.published.dated.in_force import Dates
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.published.publishing import displaced_by, usual_date
from scheduling.services.transactions.lock import StaleEditError
from scheduling.services.transactions.recording import recording

REMOVED = gettext_noop("Removed the booking “%(name)s” from %(date)s to %(last_date)s. Dates: %(n)s")


class ListedBooking(NamedTuple):
    booking: Booking
    names: dict[str, list[str]]
    """By role, as they are called today."""
    occurrence: Occurrence | None
    """None if the timetable no longer has its periods."""
    series: list[date]
    """All the dates of a booking that repeats."""

    @property
    def periods(self) -> str:
        """By their names."""
        if not self.occurrence:
            return ""
        holding = self.occurrence.holding
        ends = (holding.version.periods[holding.periods[each]].name for each in (0, -1))
        return "–".join(dict.fromkeys(ends))

    @property
    def place(self) -> int:
        """In its series, from 1."""
        return self.series.index(self.booking.held_on) + 1


def find_bookings(published: PublishedTerm, between: Dates, words: str = "") -> list[Booking]:
    """Those that have all the words in their subject, reason or names, in order of time."""
    wanted, periods = folded(words).split(), published.index.period_ids

    def has_words(row: Booking) -> bool:
        names = (name for each in _names(published, row).values() for name in each)
        text = folded(" ".join([row.subject, row.reason, *names]))
        return all(word in text for word in wanted)

    found = (row for row in _bookings(published) if between[0] <= row.held_on <= between[1])
    return sorted(
        filter(has_words, found) if wanted else found,
        key=lambda row: (row.held_on, periods.index(row.first_period) if row.first_period in periods else 0),
    )


def listed(published: PublishedTerm, rows: Iterable[Booking]) -> list[ListedBooking]:
    series: dict[str, list[date]] = {}
    for row in _bookings(published):
        series.setdefault(row.series, []).append(row.held_on)
    return [
        ListedBooking(
            row,
            _names(published, row),
            published.alterations.booked(row),
            sorted(series[row.series]) if row.series else [],
        )
        for row in rows
    ]


def remove_booking(term: Term, booking_id: int, *, with_later: bool = False) -> Change:
    """`with_later`, the rest of its series too."""
    with recording(term) as change:
        if not (booking := term.bookings.filter(pk=booking_id).first()):
            raise StaleEditError(_("Someone else has deleted this in the meantime."), code="stale")
        later = term.bookings.filter(series=booking.series, held_on__gt=booking.held_on)
        rows = [booking, *(later if with_later and booking.series else ())]
        if len(rows) > 1:
            change.title, change.values = REMOVED, series_values(rows)
        remove_alterations(term, rows)
    return change


def may_displace(draft: Timetable) -> bool:
    """Whether there is any booking that publishing it could displace. It costs one small query."""
    coming = Booking.objects.filter(term=draft.term_id, is_set_aside=False, held_on__gte=draft.today)
    return not draft.is_frozen and coming.exists()


def displaced_bookings(draft: Timetable) -> list[Casualty]:
    """The future bookings that would be set aside if it were published now, in order of date."""
    found = displaced_by(draft, max(usual_date(draft), draft.today)) if may_displace(draft) else []
    return sorted(
        (each for each in found if isinstance(each.row, Booking)), key=lambda each: each.row.held_on
    )


def _bookings(published: PublishedTerm) -> Iterable[Booking]:
    return (row for row in published.alterations.rows.values() if isinstance(row, Booking))


def _names(published: PublishedTerm, row: Booking) -> dict[str, list[str]]:
    return {role: published.names.of_pairs(role, getattr(row, f"{role}s")) for role in Role.values}
