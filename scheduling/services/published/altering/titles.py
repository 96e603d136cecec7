"""What the history calls a change that made or took back amendments."""

from collections.abc import Sequence
from typing import NamedTuple

from django.utils.translation import gettext_noop

from scheduling.core.text import listed
from scheduling.models import Amendment


class Titles(NamedTuple):
    one_date: str
    several_dates: str


CANCELLED = Titles(
    gettext_noop("Cancelled %(lessons)s on %(date)s"),
    gettext_noop("Cancelled %(lessons)s from %(date)s to %(last_date)s"),
)
MOVED = Titles(
    gettext_noop("Moved %(lessons)s from %(date)s to %(to_date)s"),
    gettext_noop("Moved %(lessons)s on dates from %(date)s to %(last_date)s"),
)
MOVED_IN_THE_DAY = MOVED._replace(one_date=gettext_noop("Moved %(lessons)s to another period on %(date)s"))
OTHER_ROOM = Titles(
    gettext_noop("Put %(lessons)s in room %(names)s on %(date)s"),
    gettext_noop("Put %(lessons)s in room %(names)s from %(date)s to %(last_date)s"),
)
OTHER_TEACHER = Titles(
    gettext_noop("Gave %(lessons)s to %(names)s on %(date)s"),
    gettext_noop("Gave %(lessons)s to %(names)s from %(date)s to %(last_date)s"),
)
CHANGED = Titles(
    gettext_noop("Changed %(lessons)s on %(date)s"),
    gettext_noop("Changed %(lessons)s from %(date)s to %(last_date)s"),
)
TAKEN_BACK = Titles(
    gettext_noop("Took back a change of %(lessons)s on %(date)s"),
    gettext_noop("Took back changes of %(lessons)s from %(date)s to %(last_date)s"),
)


def title_of(rows: Sequence[Amendment], titles: Titles | None = None) -> tuple[str, dict[str, str]]:
    """The title and the values that `recording` takes. There is at least one row."""
    kinds, dates = set(map(_titles_for, rows)), sorted({row.held_on for row in rows})
    to_dates = {row.to_date for row in rows}
    is_alike = len(kinds) == 1 and len(to_dates) <= len(dates)
    titles = titles or (kinds.pop() if is_alike else CHANGED)
    values = {
        "lessons": listed(list(dict.fromkeys(row.label for row in rows)), 2),
        "names": listed(
            list(dict.fromkeys(name for row in rows for _pk, name in row.teachers or row.rooms)), 3
        ),
        "date": str(dates[0]),
        "last_date": str(dates[-1]),
        "to_date": str(rows[0].to_date or ""),
    }
    return titles.one_date if len(dates) == 1 else titles.several_dates, values


def _titles_for(row: Amendment) -> Titles:
    if row.cancels:
        return CANCELLED
    if row.to_date:
        return MOVED_IN_THE_DAY if row.to_date == row.held_on else MOVED
    if row.teachers:
        return CHANGED if row.rooms else OTHER_TEACHER
    return OTHER_ROOM
