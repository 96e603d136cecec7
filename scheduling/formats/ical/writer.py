"""A calendar of events that each repeat once a cycle."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from typing import NamedTuple
from zoneinfo import ZoneInfo

from scheduling.formats.ical.lines import folded, local, text, utc
from scheduling.formats.ical.zones import zone_lines
from scheduling.formats.term_dates import TermDates

REFRESH = "PT6H"


class Event(NamedTuple):
    uid: str
    dates: tuple[date, ...]
    """Whole cycles apart. An event with none is left out."""
    hours: tuple[time, time] | None
    """Its start and end on the clock. Without them it is an all-day event."""
    summary: str
    location: str = ""
    description: str = ""
    busy: bool = True
    """Whether it takes the time of everyone who follows the calendar."""


def write_calendar(
    name: str, events: Iterable[Event], dates: TermDates, zone: ZoneInfo, changed: datetime, sequence: int
) -> bytes:
    """`sequence` must rise with each version, or apps keep the events that they have."""
    lines = [
        "BEGIN:VCALENDAR",
        "VERSION:2.0",
        "PRODID:-//Setka//Timetable//EN",
        f"NAME:{text(name)}",
        f"X-WR-CALNAME:{text(name)}",
        f"REFRESH-INTERVAL;VALUE=DURATION:{REFRESH}",
        f"X-PUBLISHED-TTL:{REFRESH}",
        *zone_lines(zone, dates.starts_on, dates.ends_on),
    ]
    opening = _written(["BEGIN:VEVENT", f"DTSTAMP:{utc(changed)}", f"SEQUENCE:{sequence}"])
    pieces = [_written(lines)]
    for event in events:
        if event.dates:
            when = _written_times(event.dates, event.hours, dates.cycle, zone)
            pieces += (opening, when, _written(_what(event)), b"END:VEVENT\r\n")
    return b"".join([*pieces, b"END:VCALENDAR\r\n"])


def _written(lines: Iterable[str]) -> bytes:
    return b"\r\n".join([*map(folded, lines), b""])


# Every event in a cell has the same times, whoever's calendar it is in.
@lru_cache(maxsize=4096)
def _written_times(
    held: tuple[date, ...], hours: tuple[time, time] | None, cycle: timedelta, zone: ZoneInfo
) -> bytes:
    return _written(_when(held, hours, cycle, zone))


def _when(
    held: Sequence[date], hours: tuple[time, time] | None, cycle: timedelta, zone: ZoneInfo
) -> Iterator[str]:
    """Times are on the zone's clock, not in UTC, so they stay put when the clocks change."""
    first, last = held[0], held[-1]
    starts, ends = hours or (None, None)
    form = f"TZID={zone.key}" if hours else "VALUE=DATE"
    yield f"DTSTART;{form}:{local(first, starts)}"
    yield f"DTEND;{form}:{local(first if hours else first + timedelta(1), ends)}"
    if last > first:
        until = utc(datetime.combine(last, time.max, zone)) if hours else local(last, None)
        yield f"RRULE:FREQ=WEEKLY;INTERVAL={cycle // timedelta(weeks=1)};UNTIL={until}"
    if len(held) <= (last - first) // cycle:
        for missed in sorted({first + step * cycle for step in range((last - first) // cycle)} - set(held)):
            yield f"EXDATE;{form}:{local(missed, starts)}"


def _what(event: Event) -> Iterator[str]:
    yield f"UID:{text(event.uid)}"
    yield f"SUMMARY:{text(event.summary)}"
    if event.location:
        yield f"LOCATION:{text(event.location)}"
    if event.description:
        yield f"DESCRIPTION:{text(event.description)}"
    yield f"TRANSP:{'OPAQUE' if event.busy else 'TRANSPARENT'}"
