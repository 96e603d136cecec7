"""A version with the dates on which it is in force. A published one never changes, so each is read once."""

from datetime import date
from functools import cached_property
from threading import Lock

from cachetools import LRUCache, cached

from scheduling.models import Timetable
from scheduling.models.standing import Tenure
from scheduling.services.bridge.calendars import dates_of
from scheduling.services.bridge.renumbering import Renumbering
from scheduling.services.bridge.timetable_index import TimetableIndex

Dates = tuple[date, date]
"""The first and the last of a run of dates."""
ALL_DATES = (date.min, date.max)


class InForce:
    """A publication, with the dates that later ones have left it."""

    def __init__(self, tenure: Tenure, latest: "InForce | None" = None) -> None:
        self.tenure, self.first, self.last = tenure, tenure.first, tenure.last
        self.publication = tenure.publication
        self.timetable: Timetable = tenure.publication.timetable
        self.dates = dates_of(self.timetable)
        self._latest, self._lock = latest, Lock()
        self.already_read: TimetableIndex | None = None

    @cached_property
    def index(self) -> TimetableIndex:
        """An earlier version is mostly the same as the latest, and shares those rows with it."""
        like = self._latest.index if self._latest else None
        with self._lock:
            if not self.already_read:
                is_latest = not like and self.timetable.is_frozen
                self.already_read = (
                    _latest(self.timetable) if is_latest else TimetableIndex(self.timetable, like=like)
                )
            return self.already_read

    @cached_property
    def from_latest(self) -> Renumbering:
        return Renumbering.between((self._latest or self).timetable, self.timetable)

    def within(self, between: Dates) -> Dates | None:
        first, last = max(self.first, between[0]), min(self.last, between[1])
        return (first, last) if first <= last else None


@cached(LRUCache(1), key=lambda each: (each.term.uid, each.pk, each.version, each.published_at), lock=Lock())
def _latest(timetable: Timetable) -> TimetableIndex:
    """Publishing asks for it several times, before anything may be remembered of the term."""
    return TimetableIndex(timetable)
