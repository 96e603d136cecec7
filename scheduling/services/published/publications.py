"""What each term has published.

A published version never changes, so each web process reads it once. After that a page, list or feed costs
one small query, which asks what is published now.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from threading import Condition

from cachetools import LRUCache, cached
from django.db import connection
from django.db.models import BigIntegerField

from scheduling.models import Meeting, Participant, Timetable
from scheduling.services.bridge.timetable_index import TimetableIndex
from scheduling.services.published.addresses import Address
from scheduling.services.published.forwarding import Forwarding
from scheduling.services.published.sequence import FeedSequence, sequence_of

# Room for the largest version that Setka accepts, or for many ordinary ones.
MOST_CACHED_ROWS = 400_000
MOST_FORWARDINGS = 12
# Compiling this through the ORM would take several times as long as running it.
# The last migration's id changes when a backup is restored.
_PUBLISHED_NOW = """
    SELECT term.name, term.is_public, term.revision, timetable.id, term.uid, timetable.published_at,
        (SELECT MAX(id) FROM django_migrations)
    FROM scheduling_timetable timetable JOIN scheduling_term term ON term.id = timetable.term_id
    WHERE timetable.term_id = %s AND timetable.state = 'published'
"""


@dataclass(frozen=True)
class Publication:
    """The term's name and openness are today's; they are not part of a version."""

    index: TimetableIndex
    sequence: FeedSequence
    term_id: int
    term_name: str
    is_public: bool
    revision: int

    def find(self, address: Address) -> Participant | None:
        """Whom the address means, whatever they are called in this version."""
        found = self.index.participants[address.role].get(address.name)
        if found and address.row_id in (None, found.row_id):
            return found
        return _forwarding(self, address.role).follow(address)

    def other_names(self, role: str) -> dict[str, Participant]:
        return _forwarding(self, role).other_names()

    def meetings_of(self, addresses: Sequence[Address]) -> Sequence[Meeting]:
        """As `TimetableIndex.meetings_of`."""
        names = {each.role: each.name for each in map(self.find, addresses) if each}
        return self.index.meetings_of(names) if len(names) == len(addresses) else ()


def find_publication(term_id: int, *, only_public: bool) -> Publication | None:
    if term_id > BigIntegerField.MAX_BIGINT:
        return None
    with connection.cursor() as cursor:
        cursor.execute(_PUBLISHED_NOW, [term_id])
        rows = cursor.fetchall()
    for name, is_public, revision, *version in rows:
        if is_public or not only_public:
            return Publication(*_read_once(*version), term_id, name, is_public, revision)
    return None


def index_of(timetable: Timetable) -> TimetableIndex:
    """Of any version. Only the published one is worth its room in memory."""
    if timetable.state == Timetable.State.PUBLISHED:
        publication = find_publication(timetable.term_id, only_public=False)
        if publication and publication.index.timetable.pk == timetable.pk:
            return publication.index
    return TimetableIndex(timetable)


def _size(read: tuple[TimetableIndex, FeedSequence]) -> int:
    return 1 + len(read[0].meetings) + sum(map(len, read[0].participants.values()))


@cached(LRUCache(MOST_CACHED_ROWS, getsizeof=_size), condition=Condition())
def _read_once(timetable_id: int, *_told_apart_by: object) -> tuple[TimetableIndex, FeedSequence]:
    timetable = Timetable.objects.select_related("term").get(pk=timetable_id)
    return TimetableIndex(timetable), sequence_of(timetable.term)


def _forwarding_key(publication: Publication, role: str) -> tuple[object, ...]:
    timetable = publication.index.timetable
    return timetable.term.uid, timetable.pk, publication.sequence, publication.revision, role


@cached(LRUCache(MOST_FORWARDINGS), key=_forwarding_key, condition=Condition())
def _forwarding(publication: Publication, role: str) -> Forwarding:
    return Forwarding(publication.index, role)
