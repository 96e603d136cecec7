"""Bell times for a grid that brings none."""

import re
from collections.abc import Sequence
from itertools import pairwise

DAY_START = 8 * 60 + 30
DAY_END = 23 * 60 + 59
# Minutes of a lesson and of the pause after it: a university's double hour, then ever shorter ones.
PATTERNS = ((90, 15), (45, 10), (25, 5), (15, 0))
MOST_DOUBLE_HOURS = 8
_TIME = re.compile(r"\b([01]?[0-9]|2[0-3])[:.h]([0-5][0-9])\b")


def bells_for(period_names: Sequence[str]) -> list[list[str]]:
    """Read the times from names such as "08:00-08:45". Failing that, spread the periods over a day."""
    spans = _from_names(period_names) or _evenly(len(period_names))
    return [[f"{minute // 60:02}:{minute % 60:02}" for minute in span] for span in spans]


def _from_names(names: Sequence[str]) -> list[tuple[int, int]]:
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
