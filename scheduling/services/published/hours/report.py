"""The hours report: what was planned between two dates, and what became of it."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from threading import Condition
from typing import NamedTuple

from cachetools import LRUCache, cached

from scheduling.models import Lesson, Participant, Term
from scheduling.models.base import natural_key
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.load.desk.names import folded
from scheduling.services.published.absences.hits import lessons_hit
from scheduling.services.published.addresses import Address
from scheduling.services.published.dated.holdings import Holding, Occurrence
from scheduling.services.published.dated.in_force import Dates
from scheduling.services.published.dated.occurrences import Occurrences, in_order
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.published.hours.counting import (
    Share,
    Sharer,
    Shares,
    counted,
    counted_with_lost,
    is_lesson,
    moment_of,
)
from scheduling.services.published.hours.wording import UNSETTLED

KEPT_REPORTS = 6


class Periods(NamedTuple):
    """The first, less the next two and with the two after them, equals the last two together."""

    planned: int = 0
    cancelled: int = 0
    covered_by_others: int = 0
    covered_for_others: int = 0
    extra: int = 0
    held: int = 0
    to_come: int = 0


def periods_of(share: Share, past: int, coming: int) -> Periods:
    both = past + coming
    changed = {} if share is Share.OWN else {share.value: both}
    taught = {"held": past, "to_come": coming} if share.is_taught else {}
    return Periods(planned=both * share.is_planned, **changed, **taught)


def total_of(parts: Iterable[Periods]) -> Periods:
    return Periods(*map(sum, zip(*parts, strict=True)))


class LessonPeriods(NamedTuple):
    lesson: Lesson
    periods: Periods


class ReportLine(NamedTuple):
    name: str
    department: str
    periods: Periods
    lessons: list[LessonPeriods]


class CountedLesson(NamedTuple):
    occurrence: Occurrence
    share: Share
    periods: Periods


@dataclass(frozen=True)
class HoursReport:
    """For the teachers, or for the groups."""

    published: PublishedTerm
    term: Term
    role: str
    between: Dates

    @cached_property
    def lines(self) -> list[ReportLine]:
        """Of everyone who has anything in those dates, by name."""
        tally = _remembered_tally(self.published, self.role, self.between, self._moment)
        return [self._line(name, *tally[name]) for name in sorted(tally, key=natural_key)]

    def lines_with(self, words: str = "", department: str | None = None) -> list[ReportLine]:
        """Those whose name or department has all the words, and who are of that department.

        A former name counts, and so does one that is not yet published.
        """
        wanted, names = folded(words).split(), defaultdict(list)
        for other, someone in self.published.names.other_names(self.role).items() if wanted else ():
            names[someone.name].append(other)
        return [
            line
            for line in self.lines
            if department in (None, line.department)
            and any(
                all(word in folded(f"{name} {line.department}") for word in wanted)
                for name in (line.name, *names[line.name])
            )
        ]

    def line_of(self, name: str) -> ReportLine:
        tally = _tally(self._found_for(name), Sharer(self.published, self.role, name), self._moment)
        return self._line(name, *tally.get(name, (Periods(), [])))

    def lessons_of(self, name: str) -> list[CountedLesson]:
        """The dated lessons behind a line."""
        sharer = Sharer(self.published, self.role, name)
        return [
            CountedLesson(each, share, periods_of(share, *_split(each.holding, (each.on,), self._moment)))
            for each in in_order(self._found_for(name))
            for whose, share in sharer.shares(each.holding)
            if whose == name
        ]

    def doubt_about(self, lines: Iterable[ReportLine]) -> str:
        """A warning, if they count lessons as taught that an absence hits and that nobody has settled."""
        names, sharer, (first, last) = (
            {each.name for each in lines},
            Sharer(self.published, self.role),
            self.between,
        )
        hit = lessons_hit(
            self.published, self.term.absences.filter(first_date__lte=last, last_date__gte=first)
        )
        unsettled = sum(
            first <= on <= last
            and is_lesson(holding)
            and any(name in names for name, _ in sharer.shares(holding))
            for on, holding in hit
        )
        return UNSETTLED % {"n": unsettled} if unsettled else ""

    @cached_property
    def columns(self) -> list[str]:
        """Fields of `Periods`. Nobody covers for a group."""
        return [name for name in Periods._fields if self.role == Role.TEACHER or "covered" not in name]

    def hours(self, periods: Periods) -> list[float]:
        """For each of the columns, in the term's hours."""
        return [round(getattr(periods, name) * self.term.hours_per_period, 6) for name in self.columns]

    def _found_for(self, name: str) -> Iterable[Occurrences]:
        return counted_with_lost(self.published, self.role, name, self.between)

    def _line(self, name: str, periods: Periods, lessons: list[LessonPeriods]) -> ReportLine:
        found = self.published.find(Address(self.role, name))
        return ReportLine(name, self._department_of(found) if found else "", periods, lessons)

    def _department_of(self, someone: Participant) -> str:
        """Today's, or the last that was published for one who has left."""
        return self._departments.get(someone.row_id or 0, someone.department)

    @cached_property
    def _departments(self) -> Mapping[int, str]:
        rows = self.term.teachers if self.role == Role.TEACHER else self.term.groups
        return dict(rows.values_list("pk", "department"))

    @cached_property
    def _moment(self) -> tuple[date, int]:
        return moment_of(self.published)


def by_department(lines: Iterable[ReportLine]) -> list[ReportLine]:
    """A department's line is the sum of its teachers'. Those who have none come last."""
    found = defaultdict(list)
    for line in lines:
        found[line.department].append(line.periods)
    names = sorted(found, key=lambda name: (not name, natural_key(name)))
    return [ReportLine(name, name, total_of(found[name]), []) for name in names]


Tally = Mapping[str, tuple[Periods, list[LessonPeriods]]]


def _split(holding: Holding, dates: tuple[date, ...], moment: tuple[date, int]) -> tuple[int, int]:
    """Its periods that are over, and those that are not. A lesson under way is still to come."""
    (today, over), length = moment, holding.lesson.length
    past = (bisect_right if holding.period + length <= over else bisect_left)(dates, today)
    return past * length, (len(dates) - past) * length


def _tally(found: Iterable[Occurrences], sharer: Sharer, moment: tuple[date, int]) -> Tally:
    sums: dict[tuple[Shares, object], list[int]] = defaultdict(lambda: [0, 0])
    lessons: dict[object, Lesson] = {}
    for holding, dates in found:
        lesson = holding.lesson
        key = lesson.key, lesson.subject, lesson.kind, *lesson.groups
        lessons[key] = lesson
        past, coming = _split(holding, dates, moment)
        so_far = sums[sharer.shares(holding), key]
        so_far[0] += past
        so_far[1] += coming
    parts: dict[str, dict[object, list[Periods]]] = defaultdict(lambda: defaultdict(list))
    for (shares, each), (past, coming) in sums.items():
        for name, share in shares:
            parts[name][each].append(periods_of(share, past, coming))
    tally = {}
    for name, theirs in parts.items():
        rows = [LessonPeriods(lessons[each], total_of(periods)) for each, periods in theirs.items()]
        rows.sort(key=lambda row: (row.lesson.subject, row.lesson.kind, row.lesson.groups))
        tally[name] = total_of(row.periods for row in rows), rows
    return tally


@cached(
    LRUCache(KEPT_REPORTS),
    key=lambda published, *asked: (published.term_id, published.stamp, *asked),
    condition=Condition(),
)
def _remembered_tally(published: PublishedTerm, role: str, between: Dates, moment: tuple[date, int]) -> Tally:
    """Paging, searching and downloading all ask for the same one."""
    return _tally(counted(published, {}, between), Sharer(published, role), moment)
