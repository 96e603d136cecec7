"""A time zone's definition, so that an app need not guess when the clocks change."""

from bisect import bisect_left
from collections.abc import Iterator
from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo

from scheduling.formats.ical.lines import local

# Apps that work out a yearly rule from the definition need to see both changes.
MARGIN = timedelta(days=366)
DAY_SECONDS = 24 * 60 * 60


@lru_cache(maxsize=64)
def zone_lines(zone: ZoneInfo, starts_on: date, ends_on: date) -> tuple[str, ...]:
    first, last = (
        int(datetime.combine(on, time(), UTC).timestamp()) for on in (starts_on - MARGIN, ends_on + MARGIN)
    )
    lines = ["BEGIN:VTIMEZONE", f"TZID:{zone.key}"]
    for moment in (first, *_changes(zone, first, last)):
        before, after = (datetime.fromtimestamp(at, zone) for at in (moment - 1, moment))
        onset = datetime.fromtimestamp(moment, UTC) + _offset(zone, moment - 1)
        kind = "DAYLIGHT" if after.dst() else "STANDARD"
        lines += [
            f"BEGIN:{kind}",
            f"DTSTART:{local(onset.date(), onset.time())}",
            f"TZOFFSETFROM:{before:%z}",
            f"TZOFFSETTO:{after:%z}",
            f"TZNAME:{after:%Z}",
            f"END:{kind}",
        ]
    return (*lines, "END:VTIMEZONE")


def _changes(zone: ZoneInfo, first: int, last: int) -> Iterator[int]:
    """The seconds at which the offset changes."""
    for start in range(first, last, DAY_SECONDS):
        if _offset(zone, start) != _offset(zone, start + DAY_SECONDS):
            yield _first_change(zone, range(start, start + DAY_SECONDS + 1))


def _first_change(zone: ZoneInfo, seconds: range) -> int:
    earlier = _offset(zone, seconds[0])
    return seconds[bisect_left(seconds, True, key=lambda moment: _offset(zone, moment) != earlier)]


def _offset(zone: ZoneInfo, moment: int) -> timedelta:
    return datetime.fromtimestamp(moment, zone).utcoffset() or timedelta()
