"""What a term has published, with its amendments and bookings.

Each web process keeps that in memory. A page, list or feed then costs one small query, which asks for the
term's last announcement; a process that has missed some reads only the rows that they name.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from threading import Lock
from typing import NamedTuple, Self

from cachetools import LRUCache
from django.core.exceptions import ValidationError
from django.db import connection
from django.db.models import BigIntegerField
from django.utils.translation import gettext_lazy

from scheduling.formats.term_dates import TermDates
from scheduling.models import Amendment, Announcement, Booking, Participant, Publication, Term, Timetable
from scheduling.services.bridge.timetable_index import TimetableIndex
from scheduling.services.published.addresses import Address
from scheduling.services.published.dated.alterations import Alteration, Alterations, row_key
from scheduling.services.published.dated.names import NamesToday
from scheduling.services.published.dated.sequence import FeedSequence, sequence_of
from scheduling.services.published.dated.steady import SteadyMeetings
from scheduling.services.published.dated.succession import Succession, identity_of, publications_of
from scheduling.services.transactions.recording import is_recording

# Room for the largest version that Setka accepts, or for many ordinary ones.
MOST_CACHED_MEETINGS = 400_000
# Compiling this through the ORM would take several times as long as running it.
# The last migration's id changes when a backup is restored.
_PUBLISHED_NOW = """
    SELECT term.name, term.is_public, term.revision, term.uid, (SELECT MAX(id) FROM django_migrations),
        news.id, news.sequence
    FROM scheduling_term term JOIN scheduling_announcement news
        ON news.id = (SELECT MAX(id) FROM scheduling_announcement WHERE term_id = term.id)
    WHERE term.id = %s
"""
NO_DATES = gettext_lazy(
    "The days of this timetable cannot be matched to weekdays, so it has no dates and no calendar. "
    "The timetable office can rename them after weekdays and publish it again."
)
Kind = Announcement.Kind
_ROWS: dict[type[Alteration], tuple[str, ...]] = {
    Amendment: (Kind.AMENDMENT, Kind.AMENDMENT_REMOVED),
    Booking: (Kind.BOOKING, Kind.BOOKING_REMOVED),
}


class PublishedStamp(NamedTuple):
    """Differs whenever readers would see something else: a key for caches."""

    revision: int
    term_uid: object
    last_migration: int
    announcement: int
    # SQLite gives an id out again after a rollback.
    sequence: int


@dataclass(frozen=True)
class PublishedTerm:
    """The term's name and openness are today's; they are not part of a version."""

    term_id: int
    term_name: str
    is_public: bool
    stamp: PublishedStamp
    sequence: FeedSequence
    succession: Succession
    names: NamesToday
    alterations: Alterations

    @property
    def index(self) -> TimetableIndex:
        """Of the latest publication, which may not be in force yet."""
        return self.succession.latest.index

    @property
    def today(self) -> date:
        return self.succession.latest.timetable.today

    @property
    def steady(self) -> SteadyMeetings:
        return self.succession.steady

    @property
    def edition(self) -> object:
        """As `stamp`, but amendments and bookings leave it as it is."""
        return self.stamp[:3], self.succession.identity

    def find(self, address: Address) -> Participant | None:
        return self.names.find(address)

    def names_at(self, addresses: Sequence[Address]) -> dict[str, str]:
        """By role, today's names. An address that leads nowhere gets one that nobody has."""
        return {each.role: found.name if (found := self.find(each)) else "\0" for each in addresses}

    def supposing(self, written: Iterable[Alteration] = (), gone: Iterable[Alteration] = ()) -> Self:
        """As it would be with these rows, which need not be stored, and without those."""
        return replace(self, alterations=self.alterations.changed(written, set(map(row_key, gone))))

    def supposing_published(self, publications: Iterable[Publication]) -> Self:
        succession = Succession(publications, self.succession)
        names = NamesToday(succession)
        alterations = Alterations(succession, names, self.alterations.rows)
        return replace(self, succession=succession, names=names, alterations=alterations)


def _size(published: PublishedTerm) -> int:
    index = published.index
    return min(MOST_CACHED_MEETINGS, 1 + len(index.meetings) + sum(map(len, index.participants.values())))


_known: LRUCache[int, PublishedTerm] = LRUCache(MOST_CACHED_MEETINGS, _size)
_readings: defaultdict[int, Lock] = defaultdict(Lock)
_lock = Lock()


def find_published(term_id: int, *, only_public: bool = False) -> PublishedTerm | None:
    if term_id > BigIntegerField.MAX_BIGINT:
        return None
    with connection.cursor() as cursor:
        cursor.execute(_PUBLISHED_NOW, [term_id])
        row = cursor.fetchone()
    if not row or (only_public and not row[1]):
        return None
    name, is_public, stamp = row[0], bool(row[1]), PublishedStamp(*row[2:])
    found = _remembered(term_id)
    if not found or found.stamp != stamp:
        found = _caught_up(term_id, stamp, found) if is_recording() else _read_once(term_id, stamp)
    if found and (found.term_name, found.is_public) != (name, is_public):
        return replace(found, term_name=name, is_public=is_public)
    return found


def require_dates(published: PublishedTerm) -> TermDates:
    if published.index.dates is None:
        raise ValidationError(NO_DATES, code="no_dates")
    return published.index.dates


def index_of(timetable: Timetable) -> TimetableIndex:
    """Of any version. Only the published one is worth its room in memory."""
    if timetable.state == Timetable.State.PUBLISHED:
        published = find_published(timetable.term_id)
        if published and published.index.timetable.pk == timetable.pk:
            return published.index
    return TimetableIndex(timetable)


def _remembered(term_id: int) -> PublishedTerm | None:
    with _lock:
        return _known.get(term_id)


def _read_once(term_id: int, stamp: PublishedStamp) -> PublishedTerm | None:
    """Requests that come together wait for the first."""
    with _lock:
        reading = _readings[term_id]
    with reading:
        if found := _caught_up(term_id, stamp, _remembered(term_id)):
            with _lock:
                _known[term_id] = found
        return found


def _caught_up(term_id: int, stamp: PublishedStamp, known: PublishedTerm | None) -> PublishedTerm | None:
    """What is read may be newer than the stamp. The next request then reads those rows again."""
    if known and known.stamp == stamp:
        return known
    if known and known.stamp[1:3] != stamp[1:3]:
        known = None
    term, missed = Term.objects.get(pk=term_id), _missed(known) if known else None
    if known and missed is not None:
        succession, names = known.succession, known.names
        gone = {(model, pk) for model, kinds in _ROWS.items() for kind, pk in missed if kind in kinds}
        alterations = known.alterations.changed(_rows(term_id, gone), gone) if gone else known.alterations
        if known.stamp.revision != stamp.revision:
            names = NamesToday(succession)
            alterations = Alterations(succession, names, alterations.rows)
    elif publications := publications_of(term_id):
        is_same = known and identity_of(publications) == known.succession.identity
        succession = (
            known.succession
            if known and is_same
            else Succession(publications, known.succession if known else None)
        )
        names = NamesToday(succession)
        alterations = Alterations(succession, names, {row_key(row): row for row in _rows(term_id)})
    else:
        return None
    labels = term_id, term.name, term.is_public
    return PublishedTerm(*labels, stamp, sequence_of(term), succession, names, alterations)


def _missed(known: PublishedTerm) -> list[tuple[str, int]] | None:
    """The amendments and bookings announced since, or None if it is only safe to read everything."""
    since = Announcement.objects.filter(term=known.term_id, pk__gte=known.stamp.announcement)
    rows = list(since.values_list("pk", "sequence", "kind", "row_id"))
    if not rows or rows[0][:2] != known.stamp[3:]:
        return None
    missed = [row[2:] for row in rows[1:]]
    return None if any(kind in (Kind.PUBLICATION, Kind.WITHDRAWAL) for kind, _ in missed) else missed


def _rows(term_id: int, only: Collection[tuple[type[Alteration], int]] | None = None) -> list[Alteration]:
    found: list[Alteration] = []
    for model in _ROWS:
        rows = model.objects.filter(term=term_id)
        if only is None:
            found += rows
        elif ids := [pk for kind, pk in only if kind is model]:
            found += rows.in_bulk(ids).values()
    return found
