"""A term's amendments, as the office looks through them."""

from datetime import date
from typing import NamedTuple

from scheduling.models import Amendment
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.dated.alterations import Amended
from scheduling.services.published.dated.holdings import Occurrence
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.published.dated.reasons import reason_as_read


class ListedAmendment(NamedTuple):
    row: Amendment
    planned: Occurrence | None
    """None if a later publication has lost the lesson."""
    period: str
    rooms: list[str]
    teachers: list[str]
    is_overridden: bool
    """Whether a later amendment has changed the same occurrence."""


def find_amendments(
    published: PublishedTerm, query: str, first: date | None, last: date | None
) -> list[Amendment]:
    """The newest first. Each word is in the lesson's label, its people or rooms, or the reason."""
    words, first, last = query.casefold().split(), first or date.min, last or date.max
    rows = (row for row in reversed(list(published.alterations.rows.values())) if isinstance(row, Amendment))
    within = (row for row in rows if any(on and first <= on <= last for on in (row.held_on, row.to_date)))
    return [row for row in within if not words or all(map(_text_of(published, row).__contains__, words))]


def _text_of(published: PublishedTerm, row: Amendment) -> str:
    """A label names only the first few groups, and no room."""
    said = [
        row.label,
        reason_as_read(row.reason),
        *_names(published, row, Role.ROOM),
        *_names(published, row, Role.TEACHER),
    ]
    if meeting := published.succession.nearest(row.held_on).index.numbered(row.key, row.number):
        said += [meeting.room, *meeting.real_rooms, *meeting.lesson.teachers, *meeting.lesson.groups]
    return "\n".join(said).casefold()


def _names(published: PublishedTerm, row: Amendment, role: str) -> list[str]:
    return published.names.of_pairs(role, getattr(row, f"{role}s"))


def listed_amendment(published: PublishedTerm, row: Amendment) -> ListedAmendment:
    which, index = Amended.by(row), published.succession.nearest(row.to_date or row.held_on).index
    period = index.period_of(row.to_period, 1)
    return ListedAmendment(
        row,
        published.alterations.planned(which),
        "" if period is None else index.periods[period].name,
        _names(published, row, Role.ROOM),
        _names(published, row, Role.TEACHER),
        is_overridden=not row.is_set_aside and published.alterations.stacks[which][-1] != row,
    )
