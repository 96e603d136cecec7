"""What publishing a version from a date would do, for the registrar who is about to."""

from collections import Counter
from datetime import date, timedelta
from typing import NamedTuple

from scheduling.formats.weekdays import WEEK
from scheduling.models import Timetable
from scheduling.models.standing import Tenure, tenures_of
from scheduling.services.published.absences.hits import lessons_hit
from scheduling.services.published.altering.settling import Casualty, set_aside
from scheduling.services.published.dated.away import Away
from scheduling.services.published.dated.published_term import find_published
from scheduling.services.published.publishing import (
    as_if_published,
    checked_date,
    displaced_by,
    publications_beside,
    reservations,
    usual_date,
)
from scheduling.services.versions.comparison import VersionDifference, compare_versions


class PublishingOutlook(NamedTuple):
    first: date
    before: Timetable | None
    """The first other version that would have been in force from that day on."""
    before_from: date
    difference: VersionDifference | None
    replaced: list[Tenure]
    """The other publications that would lose all their dates."""
    displaced: list[Casualty]
    in_absences: list[tuple[str, int]]
    """Each absent teacher or closed room, and how many lessons would have to be settled for it."""
    reservations: list[str]
    leaves_gap: bool
    """Whether the term would begin with no timetable."""


def outlook_of(timetable: Timetable, asked: date) -> PublishingOutlook:
    first = checked_date(timetable, asked)
    tenures = tenures_of(publications_beside(timetable))
    then = next(
        (each for each in tenures if first <= each.last and each.publication.timetable != timetable), None
    )
    before = then.publication.timetable if then else None
    displaced = displaced_by(timetable, first)
    return PublishingOutlook(
        first,
        before,
        max(first, then.first) if then else first,
        compare_versions(before, timetable) if before else None,
        replaced=[each for each in tenures if first <= each.first],
        displaced=sorted(displaced, key=lambda each: each.row.held_on),
        in_absences=_in_absences(timetable, first, displaced),
        reservations=reservations(timetable, displaced),
        leaves_gap=first > timetable.starts_on and not (tenures and tenures[0].first < first),
    )


def _in_absences(timetable: Timetable, first: date, displaced: list[Casualty]) -> list[tuple[str, int]]:
    absences = list(timetable.term.absences.filter(last_date__gte=first))
    if not absences or not (published := find_published(timetable.term_id)):
        return []
    then = as_if_published(published, timetable, first).supposing(set_aside(each.row) for each in displaced)
    away = Away(then, absences)
    hit = (lesson for lesson in lessons_hit(then, absences) if first <= lesson.on)
    return sorted(Counter(name for each in hit for _, name in set(map(away.who, away.hitting(each)))).items())


def rewrites_the_past(timetable: Timetable, asked: date) -> bool:
    return max(asked, timetable.starts_on) < timetable.today and bool(publications_beside(timetable))


def needs_confirming(timetable: Timetable, asked: date) -> bool:
    """After the term's end, the usual date is in the past too."""
    return rewrites_the_past(timetable, asked) and asked != usual_date(timetable)


def next_monday(timetable: Timetable) -> date | None:
    """None unless it falls within the term."""
    monday = timetable.today + timedelta(WEEK - timetable.today.weekday())
    return monday if timetable.starts_on < monday <= timetable.ends_on else None
