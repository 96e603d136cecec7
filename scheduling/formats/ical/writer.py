"""A calendar of events that each repeat once a cycle, with exceptions."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from typing import NamedTuple
from zoneinfo import ZoneInfo

from scheduling.formats.ical.lines import folded, local, text, utc
from scheduling.formats.ical.recurrence import WEEK, Recurrence, recurrence_of
from scheduling.formats.ical.zones import zone_lines

REFRESH = "PT6H"
CLOSING = b"END:VEVENT\r\n"

Hours = tuple[time, time] | None
"""A start and an end on the clock. Without them an event takes all day."""


class Wording(NamedTuple):
    hours: Hours
    summary: str
    location: str = ""
    description: str = ""
    busy: bool = True
    """Whether it takes the time of everyone who follows the calendar."""
    url: str = ""


class Override(NamedTuple):
    """One date on which an event is not as usual."""

    stands_for: date
    on: date
    wording: Wording


class Event(NamedTuple):
    uid: str
    dates: tuple[date, ...]
    """When it is as usual: in order, and whole weeks apart."""
    wording: Wording
    overrides: Sequence[Override] = ()


class Frame(NamedTuple):
    """What all the events of a calendar share."""

    name: str
    starts_on: date
    ends_on: date
    cycle: timedelta
    zone: ZoneInfo
    changed: datetime
    sequence: int
    """It must rise with each change, or apps keep the events that they have."""


def write_calendar(frame: Frame, events: Iterable[Event]) -> bytes:
    lines = [
        "BEGIN:VCALENDAR",
        "VERSION:2.0",
        "PRODID:-//Setka//Timetable//EN",
        f"NAME:{text(frame.name)}",
        f"X-WR-CALNAME:{text(frame.name)}",
        f"REFRESH-INTERVAL;VALUE=DURATION:{REFRESH}",
        f"X-PUBLISHED-TTL:{REFRESH}",
        *zone_lines(frame.zone, frame.starts_on, frame.ends_on),
    ]
    opening = _written(["BEGIN:VEVENT", f"DTSTAMP:{utc(frame.changed)}", f"SEQUENCE:{frame.sequence}"])
    pieces = [_written(lines)]
    for event in events:
        uid = _written([f"UID:{text(event.uid)}"])
        for when, wording in _components(event, frame.cycle, frame.zone):
            pieces += (opening, when, uid, _described(wording), CLOSING)
    return b"".join([*pieces, b"END:VCALENDAR\r\n"])


def _components(event: Event, cycle: timedelta, zone: ZoneInfo) -> Iterator[tuple[bytes, Wording]]:
    _uid, dates, usual, overrides = event
    if not dates and len(overrides) == 1:
        dates, usual, overrides = (overrides[0].on,), overrides[0].wording, ()
    if not dates and not overrides:
        return
    when, rule = _series(dates, tuple(each.stands_for for each in overrides), usual.hours, cycle, zone)
    yield when, usual
    for place, (_stands_for, on, wording) in zip(rule.replaced, overrides, strict=True):
        lines = [_moment("RECURRENCE-ID", place, usual.hours, zone), *_once(on, wording.hours, zone)]
        yield _written(lines), wording


def _written(lines: Iterable[str]) -> bytes:
    return b"\r\n".join([*map(folded, lines), b""])


# Every event in a cell has the same times, whoever's calendar it is in.
@lru_cache(maxsize=16_384)
def _series(
    dates: tuple[date, ...], exceptions: tuple[date, ...], hours: Hours, cycle: timedelta, zone: ZoneInfo
) -> tuple[bytes, Recurrence]:
    rule = recurrence_of(dates, exceptions, cycle)
    lines = _once(rule.first, hours, zone)
    if rule.last > rule.first:
        until = utc(datetime.combine(rule.last, time.max, zone)) if hours else local(rule.last, None)
        lines.append(f"RRULE:FREQ=WEEKLY;INTERVAL={rule.step // WEEK};UNTIL={until}")
    lines += (_moment("EXDATE", on, hours, zone) for on in rule.missed)
    return _written(lines), rule


def _once(on: date, hours: Hours, zone: ZoneInfo) -> list[str]:
    ends = (
        _moment("DTEND", on, (hours[1], hours[1]), zone)
        if hours
        else _moment("DTEND", on + timedelta(1), None, zone)
    )
    return [_moment("DTSTART", on, hours, zone), ends]


def _moment(name: str, on: date, hours: Hours, zone: ZoneInfo) -> str:
    """Times are on the zone's clock, not in UTC, so they stay put when the clocks change."""
    return (
        f"{name};TZID={zone.key}:{local(on, hours[0])}" if hours else f"{name};VALUE=DATE:{local(on, None)}"
    )


# A lesson reads the same in each week of the cycle, and for each group of its stream.
@lru_cache(maxsize=32_768)
def _described(wording: Wording) -> bytes:
    return _written(_what(wording))


def _what(wording: Wording) -> Iterator[str]:
    yield f"SUMMARY:{text(wording.summary)}"
    if wording.location:
        yield f"LOCATION:{text(wording.location)}"
    if wording.description:
        yield f"DESCRIPTION:{text(wording.description)}"
    if wording.url:
        yield f"URL:{wording.url}"
    yield f"TRANSP:{'OPAQUE' if wording.busy else 'TRANSPARENT'}"
