"""The musts on the shape of a week, taken together.

Each must alone can be mended by the lessons still to come long after they all together cannot.
"""

from typing import NamedTuple

from scheduling.core.search.kernels.reading import before_first, busy_on, count_windows
from scheduling.core.search.kernels.registry import Form, measures
from scheduling.core.search.kernels.week_shape import week
from scheduling.core.search.native.machine import count_bits
from scheduling.core.search.tables import Search

UNLIMITED = 1 << 20


class WeekPlan(NamedTuple):
    least: int = 0
    every_day: int = 0
    most: int = UNLIMITED
    day_windows: int = UNLIMITED
    week_windows: int = UNLIMITED
    starts_early: int = 0
    late_days: int = 0
    least_days: int = 0


@measures(WeekPlan, Form.WEEK, mends=1)
def periods_still_needed(
    search: Search,
    first_day: int,
    least: int,
    every_day: int,
    most: int,
    day_windows: int,
    week_windows: int,
    starts_early: int,
    late_days: int,
    least_days: int,
) -> int:
    """A lower bound on the periods of lessons that the week needs before it keeps them all."""
    may_be_late = min(1, late_days)
    needed = avoidable = too_long = 0
    for day in week(search, first_day):
        busy, closed = busy_on(search, day), search.tracks.closed[day]
        if not busy:
            needed += least * every_day
            continue
        least_days -= 1
        lessons, lead = count_bits(busy), starts_early * count_bits(before_first(busy) & ~closed)
        free = lead + count_windows(busy, closed)
        filled = max(least, lessons + free)
        to_fill = max(free - min(day_windows, week_windows) - min(lead, may_be_late), int(lead > may_be_late))
        shortest = max(least, lessons + to_fill)
        if shortest > most:
            return UNLIMITED
        needed += filled - lessons
        avoidable += filled - shortest
        too_long += max(0, filled - most)
    if too_long > week_windows + late_days:
        return UNLIMITED
    if least_days > 0 and not every_day:
        needed += least_days * max(1, least)
    return needed - min(avoidable, week_windows + late_days)
