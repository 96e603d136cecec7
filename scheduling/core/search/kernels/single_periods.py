"""Single free periods in one week, from the masks of its days."""

from scheduling.core.rules import single_periods as rules
from scheduling.core.search.kernels.reading import before_first, busy_on, first_to_last
from scheduling.core.search.kernels.registry import Form, measures
from scheduling.core.search.kernels.week_shape import week
from scheduling.core.search.native.jit import inlined
from scheduling.core.search.native.machine import count_bits
from scheduling.core.search.tables import Search


@inlined
def only_windows(busy: int, closed: int) -> int:
    """The mask of the windows that have no other between the same two lessons."""
    found, windows = 0, first_to_last(busy) & ~busy & ~closed
    while windows:
        first = windows & -windows
        together = windows & before_first(busy & -first)
        found |= first if together == first else 0
        windows ^= together
    return found


@measures(rules.SingleWindows, Form.WEEK, mends=1)
def single_windows(search: Search, first_day: int, cells: int, most: int) -> int:
    calendar = search.calendar
    windows = 0
    for day in week(search, first_day):
        counted = calendar.cell_sets[cells][day % calendar.days]
        windows += count_bits(only_windows(busy_on(search, day), search.tracks.closed[day]) & counted)
    return windows - most


@measures(rules.SecondPeriodStarts, Form.WEEK, mends=1)
def second_period_starts(search: Search, first_day: int, most: int) -> int:
    late = 0
    for day in week(search, first_day):
        late += count_bits(before_first(busy_on(search, day)) & ~search.tracks.closed[day]) == 1
    return late - most
