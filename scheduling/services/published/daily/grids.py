"""The office's dated grids: one participant's week, and everyone's day."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from scheduling.models import Participant
from scheduling.services.bridge.timetable_index import Role, TimetableIndex
from scheduling.services.published.dated.holdings import Holding, Occurrence, subgroups_at
from scheduling.services.published.dated.occurrences import occurrences
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.published.openings.opening import Opening
from scheduling.services.published.week_page import Week


class DatedEntry(NamedTuple):
    occurrence: Occurrence
    subgroups: Sequence[str]
    continues: bool
    """Whether it began in an earlier period."""


class DatedBox(NamedTuple):
    entries: list[DatedEntry]
    target: Opening | None = None


class DayRow(NamedTuple):
    participant: Participant
    boxes: list[DatedBox]


def everyone(published: PublishedTerm, role: str) -> list[Participant]:
    """With those whom only an earlier version has, and the teachers and rooms that were added since."""
    return [*published.index.participants[role].values(), *published.names.beside_latest(role)]


def lessons_on(published: PublishedTerm, whose: Participant, on: date) -> list[Holding]:
    """In order of time, with those that are cancelled or were handed over."""
    found = occurrences(published, {whose.role: whose.name}, (on, on), with_handed_over=True)
    return sorted((holding for holding, _dates in found), key=lambda each: (each.period, not each.is_held))


def day_row(published: PublishedTerm, whose: Participant, on: date, periods: int = 0) -> DayRow:
    boxes = [DatedBox([]) for _ in range(periods or published.succession.nearest(on).index.grid.periods)]
    for holding in lessons_on(published, whose, on):
        subgroups = subgroups_at(holding, whose.name, published.names) if whose.role == Role.GROUP else []
        for period in holding.periods:
            boxes[period].entries.append(
                DatedEntry(Occurrence(on, holding), subgroups, period > holding.period)
            )
    return DayRow(whose, boxes)


def week_rows(
    published: PublishedTerm, whose: Participant, week: Week, targets: Iterable[Opening]
) -> list[tuple[object, list[DatedBox]]]:
    """Each period, with a box for each of the week's days."""
    dates = dates_in(week)
    periods = _with_most_periods(published, dates).periods
    at: Mapping[tuple[date, int], Opening] = {(each.on, each.holding.period): each for each in targets}
    columns = {on: day_row(published, whose, on, len(periods)).boxes for on in dates}
    return [
        (period, [boxes[number]._replace(target=at.get((on, number))) for on, boxes in columns.items()])
        for number, period in enumerate(periods)
    ]


def dates_in(week: Week) -> list[date]:
    return [day.on for day in week.days if day.on]


def _with_most_periods(published: PublishedTerm, dates: Sequence[date]) -> TimetableIndex:
    """A version that begins in the middle of the week may have another grid."""
    return max(
        (published.succession.nearest(on).index for on in reversed(dates)), key=lambda each: each.grid.periods
    )


def others_at(published: PublishedTerm, holding: Holding, whose: Participant) -> list[str]:
    """The groups of a stream that have students outside this one. A change is a change for them too."""
    if whose.role != Role.GROUP:
        return []
    own, names = set(published.names.students_now(whose.name)), published.names
    return [
        name for name in holding.lesson.groups if not own.issuperset(names.students(holding.version, name))
    ]


def with_rows(published: PublishedTerm, role: str) -> list[Participant]:
    """Those who have a row in the day's grid. Subgroups share their group's."""
    return [each for each in everyone(published, role) if role != Role.GROUP or each.on_sheet]
