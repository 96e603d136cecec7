"""Which version is in force on which dates. A published version never changes, so each is read once."""

from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from functools import cached_property
from threading import Lock

from scheduling.models import Publication
from scheduling.services.bridge.calendars import dates_of
from scheduling.services.bridge.timetable_index import TimetableIndex

Dates = tuple[date, date]
"""The first and the last of a run of dates."""
ALL_DATES = (date.min, date.max)


class InForce:
    """A publication, with the dates that later ones have left it."""

    def __init__(self, publication: Publication, first: date, last: date, latest: "InForce | None") -> None:
        self.publication, self.first, self.last = publication, first, last
        self.timetable = publication.timetable
        self.dates = dates_of(self.timetable)
        self._latest, self._lock = latest, Lock()
        self._index: TimetableIndex | None = None

    @cached_property
    def index(self) -> TimetableIndex:
        """An earlier version is mostly the same as the latest, and shares those rows with it."""
        like = self._latest.index if self._latest else None
        with self._lock:
            self._index = self._index or TimetableIndex(self.timetable, like=like)
            return self._index

    def within(self, between: Dates) -> Dates | None:
        first, last = max(self.first, between[0]), min(self.last, between[1])
        return (first, last) if first <= last else None


class Succession:
    """The versions that are in force in turn, the earliest first."""

    def __init__(self, publications: Iterable[Publication]) -> None:
        """In the order in which they were published. There is at least one."""
        self.publications = list(publications)
        self.versions = list(_latest_first(self.publications))[::-1]
        self.latest = self.versions[-1]
        self.starts_on = min(max(each.first, each.timetable.starts_on) for each in self.versions)
        self.ends_on = self.latest.timetable.ends_on

    def on(self, day: date) -> InForce | None:
        """None before the first publication comes into force."""
        return next((each for each in reversed(self.versions) if each.first <= day), None)

    def nearest(self, day: date) -> InForce:
        return self.on(day) or self.versions[0]


def _latest_first(publications: list[Publication]) -> Iterator[InForce]:
    last, latest = date.max, None
    for publication in reversed(publications):
        # One that is in force from its first day leaves nothing of others, even if they began earlier.
        is_whole = publication.in_force_from <= publication.timetable.starts_on
        first = date.min if is_whole else publication.in_force_from
        if first <= last:
            yield (version := InForce(publication, first, last, latest))
            if is_whole:
                return
            last, latest = first - timedelta(1), latest or version


def publications_of(term_id: int) -> list[Publication]:
    return list(Publication.objects.filter(term=term_id).select_related("timetable__term"))
