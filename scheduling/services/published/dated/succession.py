"""Which version is in force on which dates."""

from collections.abc import Iterable
from datetime import date
from functools import cached_property

from scheduling.models import Publication
from scheduling.models.standing import tenures_of
from scheduling.services.published.dated.in_force import InForce
from scheduling.services.published.dated.steady import SteadyMeetings


class Succession:
    """The versions that are in force in turn, the earliest first."""

    def __init__(self, publications: Iterable[Publication], before: "Succession | None" = None) -> None:
        """In the order in which they were published. There is at least one.

        The versions that `before` has read are not read again.
        """
        self.publications = list(publications)
        self.identity = identity_of(self.publications)
        *earlier, latest = tenures_of(self.publications)
        self.latest = InForce(latest)
        self.versions = [*(InForce(each, self.latest) for each in earlier), self.latest]
        self.starts_on = min(max(each.first, each.timetable.starts_on) for each in self.versions)
        self.ends_on = self.latest.timetable.ends_on
        if before and earlier:
            self._take_over(before)

    def _take_over(self, before: "Succession") -> None:
        read = {each.timetable.pk: each.already_read for each in before.versions}
        twins = before.latest.index.twins_in(self.latest.index)
        for version in self.versions[:-1]:
            if index := read.get(version.timetable.pk):
                version.already_read = index.with_rows(twins)

    @cached_property
    def steady(self) -> SteadyMeetings:
        """It reads every version."""
        return SteadyMeetings(self.versions)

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
