"""What each term has published.

A published version never changes, so each web process reads it once. After that a page, list or feed costs
one small query, which asks what is published now.
"""

from dataclasses import dataclass
from threading import Condition

from cachetools import LRUCache, cached
from django.db import connection
from django.db.models import BigIntegerField

from scheduling.models import Comment, Timetable
from scheduling.services.bridge.timetable_index import TimetableIndex

# Room for the largest version that Setka accepts, or for many ordinary ones.
MOST_CACHED_ROWS = 400_000
# Compiling this through the ORM would take several times as long as running it.
_PUBLISHED_NOW = """
    SELECT term.name, term.is_public, timetable.id, term.uid, timetable.published_at
    FROM scheduling_timetable timetable JOIN scheduling_term term ON term.id = timetable.term_id
    WHERE timetable.term_id = %s AND timetable.state = 'published'
"""


@dataclass(frozen=True)
class Publication:
    """The term's name and openness are today's; they are not part of a version."""

    index: TimetableIndex
    sequence: int
    """How often the term has been published. Unlike a version's number, it never falls."""
    term_id: int
    term_name: str
    is_public: bool


def find_publication(term_id: int, *, only_public: bool) -> Publication | None:
    if term_id > BigIntegerField.MAX_BIGINT:
        return None
    with connection.cursor() as cursor:
        cursor.execute(_PUBLISHED_NOW, [term_id])
        rows = cursor.fetchall()
    for name, is_public, *version in rows:
        if is_public or not only_public:
            return Publication(*_read_once(*version), term_id, name, is_public)
    return None


def index_of(timetable: Timetable) -> TimetableIndex:
    """Of any version. Only the published one is worth its room in memory."""
    if timetable.state == Timetable.State.PUBLISHED:
        publication = find_publication(timetable.term_id, only_public=False)
        if publication and publication.index.timetable.pk == timetable.pk:
            return publication.index
    return TimetableIndex(timetable)


def _size(read: tuple[TimetableIndex, int]) -> int:
    return 1 + len(read[0].meetings) + sum(map(len, read[0].participants.values()))


@cached(LRUCache(MOST_CACHED_ROWS, getsizeof=_size), condition=Condition())
def _read_once(timetable_id: int, *_told_apart_by: object) -> tuple[TimetableIndex, int]:
    timetable = Timetable.objects.select_related("term").get(pk=timetable_id)
    published = Comment.objects.filter(kind=Comment.Kind.PUBLISHED, timetable__term=timetable.term_id)
    return TimetableIndex(timetable), published.count()
