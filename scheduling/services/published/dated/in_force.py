"""Which version is in force on which dates. A published version never changes, so each is read once."""

from collections.abc import Iterable
from datetime import date
from functools import cached_property
from threading import Lock

from scheduling.models import Publication
from scheduling.models.standing import Tenure, tenures_of
from scheduling.services.bridge.calendars import dates_of
from scheduling.services.bridge.timetable_index import TimetableIndex

Dates = tuple[date, date]
"""The first and the last of a run of dates."""
ALL_DATES = (date.min, date.max)


class InForce:
    """A publication, with the dates that later ones have left it."""

    def __init__(self, tenure: Tenure, latest: "InForce | None" = None) -> None:
        self.tenure, self.first, self.last = tenure, tenure.first, tenure.last
        self.publication, self.timetable = tenure.publication, tenure.publication.timetable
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
        self.identity = identity_of(self.publications)
        *earlier, latest = tenures_of(self.publications)
        self.latest = InForce(latest)
        self.versions = [*(InForce(each, self.latest) for each in earlier), self.latest]
        self.starts_on = min(max(each.first, each.timetable.starts_on) for each in self.versions)
        self.ends_on = self.latest.timetable.ends_on

    def on(self, day: date) -> InForce | None:
        """None before the first publication comes into force."""
        return next((each for each in reversed(self.versions) if each.first <= day), None)

    def nearest(self, day: date) -> InForce:
        return self.on(day) or self.versions[0]

    def since(self, day: date) -> list[InForce]:
        """The nearest to that day, and all that follow it."""
        return [each for each in self.versions if day <= each.last]


def identity_of(publications: Iterable[Publication]) -> str:
    """SQLite gives an id out again after a rollback."""
    return " ".join(f"{each.pk}:{each.published_at}" for each in publications)


def publications_of(term_id: int) -> list[Publication]:
    return list(Publication.objects.filter(term=term_id).select_related("timetable__term"))
