"""Lessons on real dates, after publications, amendments and bookings. All that shows a date reads it here."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from scheduling.models import Meeting
from scheduling.services.bridge.timetable_index import Role, TimetableIndex
from scheduling.services.published.dated.alterations import Alterations, Amended
from scheduling.services.published.dated.holdings import Holding, Occurrence
from scheduling.services.published.dated.in_force import ALL_DATES, Dates
from scheduling.services.published.dated.names import Who
from scheduling.services.published.dated.planned_dates import PlannedDates, planned_dates
from scheduling.services.published.dated.published_term import PublishedTerm


class Occurrences(NamedTuple):
    """Those that are alike but for their date."""

    holding: Holding
    dates: tuple[date, ...]


def occurrences(
    published: PublishedTerm,
    names: Mapping[str, str],
    between: Dates = ALL_DATES,
    *,
    with_handed_over: bool = False,
) -> Iterator[Occurrences]:
    """Those that match the name given for each role, by today's names. The planned ones come first.

    One that was moved is cancelled where it was, and changed where it is. One that kept its time is only
    changed; `with_handed_over`, the teacher or room that has lost it still has it, as cancelled.
    """
    amended = published.alterations.amended_dates
    for index, planned in _planned(published, names, between):
        for meeting, dates in planned:
            gone = amended.get((meeting.lesson.key, meeting.number)) if amended and dates else None
            if left := tuple(on for on in dates if on not in gone) if gone else dates:
                yield Occurrences(Holding.planned(index, meeting), left)
    if published.alterations.rows:
        yield from _altered(published, names, between, with_handed_over)


def altered_on(published: PublishedTerm, on: date) -> list[Holding]:
    """Everyone's occurrences of a date that are not as planned."""
    return [holding for holding, _dates in _altered(published, {}, (on, on), with_handed_over=False)]


def in_order(found: Iterable[Occurrences]) -> list[Occurrence]:
    """One for each date, in order of time."""
    by_period = sorted(found, key=lambda each: each.holding.period)
    by_date: dict[date, list[Occurrence]] = {}
    for holding, dates in by_period:
        for on in dates:
            by_date.setdefault(on, []).append(Occurrence(on, holding))
    return [each for on in sorted(by_date) for each in by_date[on]]


def dates_in_cell(published: PublishedTerm, meetings: Sequence[Meeting]) -> list[PlannedDates]:
    """For meetings of the latest version, the days on which each is, or was, really held in its cell."""
    latest, alterations = published.index, published.alterations
    if published.succession.latest.first == date.min and not alterations.stacks:
        return list(planned_dates(latest, meetings))

    def held(meeting: Meeting, dates: tuple[date, ...]) -> tuple[date, ...]:
        if not (amended := alterations.amended_dates.get((meeting.lesson.key, meeting.number))):
            return dates
        return tuple(on for on in dates if on not in amended or _stays(alterations, meeting, on))

    steady = published.steady
    found = {each.id: held(each, steady.dates_of(each)) if each.id in steady.ids else () for each in meetings}
    others = [each for each in meetings if each.id not in steady.ids]
    for version in published.succession.versions if others else ():
        for meeting in others:
            cell = meeting.cell and version.from_latest.cell(meeting.cell)
            there = [
                each for each in version.index.of_lesson.get(meeting.lesson.key, ()) if each.cell == cell
            ]
            for twin, dates in planned_dates(version.index, there, (version.first, version.last)):
                found[meeting.id] += held(twin, dates)
    return [PlannedDates(meeting, found[meeting.id]) for meeting in meetings]


def _planned(
    published: PublishedTerm, names: Mapping[str, str], between: Dates
) -> Iterator[tuple[TimetableIndex, Iterable[PlannedDates]]]:
    """Version by version. Over the whole term, the meetings that all have alike come once, and last."""
    versions, steady = published.succession.versions, set()
    theirs = {each: published.names.meetings_of(each, names) for each in versions if each.within(between)}
    if between == ALL_DATES and len(versions) > 1:
        steady = published.steady.ids & set.intersection(
            *({each.id for each in own} for own in theirs.values())
        )
    for version, meetings in theirs.items():
        if (within := version.within(between)) and version.dates:
            own = [each for each in meetings if each.id not in steady] if steady else meetings
            if within[0] == within[1]:  # Most meetings are on other days.
                day = version.dates.taught_on(within[0])
                own = [each for each in own if day and (each.week, each.day) == day[1:]]
            yield version.index, planned_dates(version.index, own, within)
    if steady:
        alike = (each for each in theirs[versions[-1]] if each.id in steady)
        yield published.index, (PlannedDates(each, published.steady.dates_of(each)) for each in alike)


def _stays(alterations: Alterations, meeting: Meeting, on: date) -> bool:
    *_, outcome = alterations.outcome(Amended(meeting.lesson.key, meeting.number, on))
    return outcome.holding.is_held and not outcome.is_moved


def _altered(
    published: PublishedTerm, names: Mapping[str, str], between: Dates, with_handed_over: bool
) -> Iterator[Occurrences]:
    wanted = [_people(published, role, name) for role, name in names.items()]

    def matches(holding: Holding) -> bool:
        return not any(people.isdisjoint(holding.people or ()) for people in wanted)

    for on in published.alterations.dates:
        if not between[0] <= on <= between[1]:
            continue
        day = published.alterations.on(on)
        if wanted and day.of.keys().isdisjoint(wanted[0]):
            continue
        theirs = {id(each): each for who in wanted[0] for each in day.of.get(who, ())} if wanted else None
        for holding in filter(matches, day.holdings if theirs is None else theirs.values()):
            became = holding.became
            if not became or became.is_moved or (with_handed_over and not matches(became.holding)):
                yield Occurrences(holding, (on,))


def _people(published: PublishedTerm, role: str, name: str) -> set[Who]:
    if role == Role.GROUP:
        return {(role, part) for part in published.names.students_now(name)}
    return {(role, name)}
