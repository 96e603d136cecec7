"""Which dates each publication has, and so where a version that was once published stands today."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from enum import StrEnum
from typing import Any

from django.template.defaultfilters import date as formatted
from django.utils.translation import gettext as _

from scheduling.models.term import Term

# A version asks for its own standing, so its publications' class cannot be imported here.
PublicationRow = Any


@dataclass(frozen=True)
class Tenure:
    """The dates that later publications have left to one. An open end is `date.min` or `date.max`."""

    publication: PublicationRow
    first: date
    last: date

    def __str__(self) -> str:
        first, last = (formatted(on, "j E Y") for on in (self.publication.in_force_from, self.last))
        if self.last == date.max:
            return _("In force from %(first)s") % {"first": first}
        return _("In force from %(first)s to %(last)s") % {"first": first, "last": last}


def tenures_of(publications: Sequence[PublicationRow]) -> list[Tenure]:
    """Of publications in the order in which they were made. One that is left no date has none."""
    return list(_latest_first(publications))[::-1]


def _latest_first(publications: Sequence[PublicationRow]) -> Iterator[Tenure]:
    last = date.max
    for publication in reversed(publications):
        # One that is in force from its first day leaves nothing of others, even if they began earlier.
        if publication.in_force_from <= publication.timetable.starts_on:
            yield Tenure(publication, date.min, last)
            return
        if publication.in_force_from <= last:
            yield Tenure(publication, publication.in_force_from, last)
            last = publication.in_force_from - timedelta(1)


class VersionPhase(StrEnum):
    WAITING = "waiting"
    PUBLISHED = "published"
    ENDING = "ending"
    SUPERSEDED = "superseded"
    WITHDRAWN = "withdrawn"


@dataclass(frozen=True)
class Standing:
    tenures: Sequence[Tenure]
    today: date
    was_withdrawn: bool = False

    @property
    def current(self) -> Tenure | None:
        """The one that holds today, or else the next."""
        return next((each for each in self.tenures if self.today <= each.last), None)

    @property
    def last_day(self) -> date:
        """Of the current tenure and those that follow it with no other version's between."""
        last = self.current.last if self.current else date.min
        for each in self.tenures:
            if (each.first - last).days == 1:
                last = each.last
        return last

    @property
    def phase(self) -> VersionPhase:
        if not (current := self.current):
            return (
                VersionPhase.WITHDRAWN if self.was_withdrawn and not self.tenures else VersionPhase.SUPERSEDED
            )
        if self.today < current.first:
            return VersionPhase.WAITING
        return VersionPhase.PUBLISHED if self.last_day == date.max else VersionPhase.ENDING

    @property
    def label(self) -> str:
        phase, current = self.phase, self.current
        if current and phase == VersionPhase.WAITING:
            return _("Waiting until %(date)s") % {"date": formatted(current.first, _("j M"))}
        if current and phase == VersionPhase.ENDING:
            return _("In force until %(date)s") % {"date": formatted(self.last_day, _("j M"))}
        return (
            _("Published")
            if current
            else _("Withdrawn")
            if phase == VersionPhase.WITHDRAWN
            else _("Superseded")
        )

    @property
    def dates(self) -> str:
        """For a sheet, which outlasts today. Empty if it is in force all term, or never."""
        return "; ".join(
            str(each) for each in self.tenures if (each.first, each.last) != (date.min, date.max)
        )


class Standings:
    """Of all a term's versions, from two queries."""

    def __init__(self, term: Term) -> None:
        self.publications = list(term.publications.select_related("timetable", "published_by"))
        self.tenures = tenures_of(self.publications)
        self._withdrawn = set(term.timetables.filter(comments__kind="withdrawn").values_list("pk", flat=True))

    def of(self, timetable_id: int, today: date) -> Standing:
        own = [each for each in self.tenures if each.publication.timetable_id == timetable_id]
        is_listed = any(each.timetable_id == timetable_id for each in self.publications)
        return Standing(own, today, timetable_id in self._withdrawn and not is_listed)

    @property
    def current(self) -> list[Tenure]:
        """The one in force today, and those that wait."""
        return [each for each in self.tenures if each.publication.timetable.today <= each.last]
