"""The occurrences of a group, teacher or room as an iCalendar feed."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from datetime import date
from functools import lru_cache
from threading import Lock
from uuid import UUID, uuid5
from zoneinfo import ZoneInfo

from cachetools import LRUCache, cached
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from scheduling.core.labels import web_address
from scheduling.formats.ical import Event, Frame, Override, Wording, write_calendar
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.addresses import Address, addresses_in
from scheduling.services.published.dated.holdings import Holding, subgroups_at
from scheduling.services.published.dated.occurrences import Occurrences, occurrences
from scheduling.services.published.dated.published_term import PublishedTerm, require_dates
from scheduling.services.published.labels import label_in

MEDIA_TYPE = "text/calendar"
MOST_CACHED_BYTES = 32 * 2**20


def feed_of(published: PublishedTerm, asked: Mapping[str, str]) -> bytes:
    """In the active language. `asked` may hold the address of a group, a teacher and a room."""
    return _feed(published, addresses_in(asked))


def _key(published: PublishedTerm, addresses: list[Address]) -> tuple[object, ...]:
    return published.stamp, published.term_name, get_language(), *addresses


# Every student of a group polls for the same bytes.
@cached(LRUCache(MOST_CACHED_BYTES, len), key=_key, lock=Lock())
def _feed(published: PublishedTerm, addresses: list[Address]) -> bytes:
    index, succession, dates = published.index, published.succession, require_dates(published)
    names = published.names_at(addresses)
    by_meeting = defaultdict(list)
    for each in occurrences(published, names):
        if each.holding.is_held:
            by_meeting[each.holding.identity].append(each)
    frame = Frame(
        " · ".join([*((published.find(each) or each).name for each in addresses), published.term_name]),
        succession.starts_on,
        succession.ends_on,
        dates.cycle,
        ZoneInfo(index.timetable.time_zone),
        published.sequence.raised_at,
        published.sequence.number,
    )
    writer = _EventWriter(published, names.get(Role.GROUP, ""))
    return write_calendar(frame, (writer.event(*each) for each in by_meeting.items()))


class _EventWriter:
    def __init__(self, published: PublishedTerm, group: str) -> None:
        self._published, self._group, self._language = published, group, get_language()
        self._term = published.index.timetable.term.uid

    def event(self, identity: str, held: list[Occurrences]) -> Event:
        """One UID for all of a meeting's dates. Those unlike the latest version's are overrides."""
        usual = next((each for each in reversed(held) if not each.holding.alterations), held[0])
        wording = self._wording(usual.holding)
        uid, weekdays = _uid(self._term, identity), _weekdays(usual.dates)
        if len(held) == len(weekdays) == 1:
            return Event(uid, usual.dates, wording)
        weekday = weekdays[0]
        regular, overrides = [], []
        for holding, dates in held:
            own = wording if holding is usual.holding else self._wording(holding)
            for on in dates:
                if own == wording and on.weekday() == weekday and on not in regular:
                    regular.append(on)
                else:
                    overrides.append(Override(holding.was.on if holding.was else on, on, own))
        return Event(uid, tuple(sorted(regular)), wording, overrides)

    def _wording(self, holding: Holding) -> Wording:
        lesson, hours = holding.lesson, holding.hours
        summary = label_in(self._language, lesson).title
        subgroups = subgroups_at(holding, self._group, self._published.names) if self._group else []
        if subgroups:
            summary += " · " + ", ".join(subgroups)
        if hours is None:
            period = holding.version.periods[holding.period].name
            summary = _("Period %(period)s: %(lesson)s") % {"period": period, "lesson": summary}
        lines = (
            ", ".join(holding.teachers),
            ", ".join(lesson.groups),
            holding.reason,
            lesson.note,
            lesson.link,
        )
        return Wording(
            hours,
            summary,
            location=", ".join(holding.rooms),
            description="\n".join(filter(None, lines)),
            busy=bool(hours) and not subgroups,
            url=lesson.link and web_address(lesson.link),
        )


@lru_cache(maxsize=4096)
def _weekdays(dates: tuple[date, ...]) -> list[int]:
    """The commonest first."""
    return [weekday for weekday, _count in Counter(on.weekday() for on in dates).most_common()]


@lru_cache(maxsize=65_536)
def _uid(term: UUID, identity: str) -> str:
    return str(uuid5(term, identity))
