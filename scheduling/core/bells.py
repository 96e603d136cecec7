"""A period's bell times, and those for a grid that brings none."""

import re
from collections.abc import Sequence
from datetime import time
from itertools import pairwise
from typing import NamedTuple

DAY_START = 8 * 60 + 30
DAY_END = 23 * 60 + 59
# Minutes of a lesson and of the pause after it: a university's double hour, then ever shorter ones.
PATTERNS = ((90, 15), (45, 10), (25, 5), (15, 0))
MOST_DOUBLE_HOURS = 8
# Periods that are numbered from one of these are named after the hours of the clock.
FIRST_HOURS = range(7, 19)
_TIME = re.compile(r"\b([01]?[0-9]|2[0-3])[:.h]([0-5][0-9])\b")


def bells_for(period_names: Sequence[str]) -> list[list[str]]:
    """Read the times from names such as "08:00-08:45". Failing that, spread the periods over a day."""
    return on_the_clock(times_in(period_names) or _evenly(len(period_names)))


def extended_bells(bells: Sequence[Sequence[str]], more: int) -> list[list[str]]:
    """Add periods like the last one, for as long as the day lasts."""
    spans = in_minutes(bells)
    pause = spans[-1][0] - spans[-2][1] if len(spans) > 1 else PATTERNS[0][1]
    step = spans[-1][1] - spans[-1][0] + pause
    later = ([minute + step * number for minute in spans[-1]] for number in range(1, more + 1))
    return on_the_clock([*spans, *(span for span in later if span[1] <= DAY_END)])


def in_minutes(bells: Sequence[Sequence[str]]) -> list[list[int]]:
    return [[int(time[:2]) * 60 + int(time[3:5]) for time in bell] for bell in bells]


def on_the_clock(spans: Sequence[Sequence[int]]) -> list[list[str]]:
    return [[f"{minute // 60:02}:{minute % 60:02}" for minute in span] for span in spans]


def times_in(names: Sequence[str]) -> list[tuple[int, int]]:
    """Each period's start and end in minutes, or nothing unless all the names give them."""
    if all(name.isdecimal() for name in names) and int(names[0]) in FIRST_HOURS:
        names = [f"{name}:00" for name in names]
    times = [[int(hour) * 60 + int(minute) for hour, minute in _TIME.findall(name)] for name in names]
    if not all(times):
        return []
    starts = [found[0] for found in times]
    steps = [later - earlier for earlier, later in pairwise(starts)]
    next_starts = [*starts[1:], min(starts[-1] + min(steps, default=60), DAY_END)]
    spans = [(found[0], [*found, following][1]) for found, following in zip(times, next_starts, strict=True)]
    return spans if all(step > 0 for step in steps) and all(start < end for start, end in spans) else []


def _evenly(periods: int) -> list[tuple[int, int]]:
    patterns = PATTERNS if periods <= MOST_DOUBLE_HOURS else PATTERNS[1:]
    length, pause = next(each for each in patterns if DAY_START + periods * sum(each) <= DAY_END)
    starts = (DAY_START + index * (length + pause) for index in range(periods))
    return [(start, start + length) for start in starts]


class Period(NamedTuple):
    name: str
    starts: time | None
    ends: time | None
