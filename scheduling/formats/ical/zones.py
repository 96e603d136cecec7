"""A time zone's definition, so that an app need not guess when the clocks change.

Outlook keeps one yearly change to summer time and one back, each on such a day as the last Sunday of a month
([MS-STANOICAL] 2.2.47, [MS-OXCICAL] 2.1.3.1.1.19). So a zone is written as two such rules, if any are right
throughout the term. Summer time is always the later clock: by law and in the tz database Ireland has it the
other way round, which apps built on ical4j have misread by hours.
"""

from bisect import bisect_left
from calendar import monthrange
from collections.abc import Iterator, Sequence
from datetime import date, datetime, time, timedelta, timezone
from functools import lru_cache
from itertools import chain, pairwise, product
from typing import NamedTuple
from zoneinfo import ZoneInfo

from scheduling.formats.ical.lines import local
from scheduling.formats.weekdays import WEEK

# A rule needs both of the year's changes, and a term may have neither.
MARGIN = timedelta(days=366)
DAY_SECONDS = 24 * 60 * 60
FIRST_YEAR = 1970
LAST = -1
WEEKDAYS = ("MO", "TU", "WE", "TH", "FR", "SA", "SU")


class ClockChange(NamedTuple):
    before: datetime
    """The moment as the old clock shows it, with that clock's offset."""
    after: datetime

    @property
    def is_forward(self) -> bool:
        return self.after.replace(tzinfo=None) > self.before.replace(tzinfo=None)


class YearlyChange(NamedTuple):
    example: ClockChange
    ordinal: int
    """On which of the month's Sundays, or whatever the example's weekday is."""

    def in_year(self, year: int) -> ClockChange:
        before, after = self.example
        first_weekday, length = monthrange(year, before.month)
        days = range(1 + (before.weekday() - first_weekday) % WEEK, length + 1, WEEK)
        moment = before.replace(year=year, day=days[LAST if self.ordinal == LAST else self.ordinal - 1])
        return ClockChange(moment, moment.astimezone(after.tzinfo))

    def lines(self) -> list[str]:
        first = self.in_year(FIRST_YEAR)
        day = f"{self.ordinal}{WEEKDAYS[first.before.weekday()]}"
        return _observance(first, f"RRULE:FREQ=YEARLY;BYDAY={day};BYMONTH={first.before.month}")


@lru_cache(maxsize=64)
def zone_lines(zone: ZoneInfo, starts_on: date, ends_on: date) -> tuple[str, ...]:
    first, last = datetime.combine(starts_on, time(), zone), datetime.combine(ends_on, time.max, zone)
    changes = list(_changes(zone, first - MARGIN, last + MARGIN))
    if rules := _yearly_rules(changes, first, last):
        observances = [rule.lines() for rule in sorted(rules, key=lambda rule: rule.example.is_forward)]
    else:
        always = _clock(zone, int(first.timestamp())).replace(FIRST_YEAR, 1, 1, 0)
        own = [ClockChange(always, always), *_within(changes, first, last)]
        observances = [_observance(change) for change in own]
    return "BEGIN:VTIMEZONE", f"TZID:{zone.key}", *chain(*observances), "END:VTIMEZONE"


def _observance(change: ClockChange, *rule: str) -> list[str]:
    before, after = change
    kind = "DAYLIGHT" if change.is_forward else "STANDARD"
    return [
        f"BEGIN:{kind}",
        f"DTSTART:{local(before.date(), before.time())}",
        *rule,
        f"TZOFFSETFROM:{before:%z}",
        f"TZOFFSETTO:{after:%z}",
        f"TZNAME:{after:%Z}",
        f"END:{kind}",
    ]


def _yearly_rules(changes: Sequence[ClockChange], first: datetime, last: datetime) -> Sequence[YearlyChange]:
    """Of the pairs of rules that are right in the term, the one that foretells most of the other changes."""
    years = range(first.year - 2, last.year + 2)
    best: Sequence[YearlyChange] = ()
    most = 0
    for there, back in pairwise(changes):
        if there.before.utcoffset() != back.after.utcoffset():
            continue
        for rules in product(_rules_for(there), _rules_for(back)):
            foretold = sorted(rule.in_year(year) for rule in rules for year in years)
            at_first = [each.after.utcoffset() for each in foretold if each.after < first][-1]
            fits = _within(foretold, first, last) == _within(changes, first, last)
            right = len(set(foretold) & set(changes))
            if fits and at_first == first.utcoffset() and right > most:
                best, most = rules, right
    return best


def _rules_for(change: ClockChange) -> Iterator[YearlyChange]:
    on = change.before
    if on.day + WEEK > monthrange(on.year, on.month)[1]:
        yield YearlyChange(change, LAST)
    if on.day <= 4 * WEEK:  # Not every year has a fifth.
        yield YearlyChange(change, (on.day - 1) // WEEK + 1)


def _within(changes: Sequence[ClockChange], first: datetime, last: datetime) -> list[ClockChange]:
    return [each for each in changes if first <= each.after <= last]


def _changes(zone: ZoneInfo, first: datetime, last: datetime) -> Iterator[ClockChange]:
    for start in range(int(first.timestamp()), int(last.timestamp()), DAY_SECONDS):
        if _offset(zone, start) != _offset(zone, start + DAY_SECONDS):
            second = _first_change(zone, range(start, start + DAY_SECONDS + 1))
            yield ClockChange(_clock(zone, second - 1) + timedelta(seconds=1), _clock(zone, second))


def _first_change(zone: ZoneInfo, seconds: range) -> int:
    earlier = _offset(zone, seconds[0])
    return seconds[bisect_left(seconds, True, key=lambda moment: _offset(zone, moment) != earlier)]


def _clock(zone: ZoneInfo, second: int) -> datetime:
    """With a fixed offset, which stays when the date is replaced."""
    moment = datetime.fromtimestamp(second, zone)
    return moment.replace(tzinfo=timezone(_offset(zone, second), moment.tzname() or ""), fold=0)


def _offset(zone: ZoneInfo, second: int) -> timedelta:
    return datetime.fromtimestamp(second, zone).utcoffset() or timedelta()
