"""The shape of one day, from the mask of its busy periods."""

from scheduling.core.rules import day_shape as rules
from scheduling.core.search.kernels.reading import count_windows
from scheduling.core.search.kernels.registry import Form, measures
from scheduling.core.search.native.machine import count_bits


@measures(rules.WindowsADay, Form.DAY, mends=1)
def windows_a_day(busy: int, closed: int, most: int) -> int:
    return count_windows(busy, closed) - most


@measures(rules.MaxLessons, Form.DAY)
def max_lessons(busy: int, _closed: int, most: int, periods: int, once: int) -> int:
    excess = count_bits(busy & periods) - most
    return min(1, excess) if once else excess


@measures(rules.MinLessons, Form.DAY, mends=1)
def min_lessons(busy: int, _closed: int, least: int, every_day: int) -> int:
    return least - count_bits(busy) if busy or every_day else 0


@measures(rules.MaxRun, Form.DAY)
def max_run(busy: int, _closed: int, most: int, once: int) -> int:
    while busy and most:  # Each round takes one period off every run.
        busy &= busy >> 1
        most -= 1
    return count_bits(busy & ~(busy >> 1) if once else busy)


@measures(rules.NoIsolated, Form.DAY, mends=2)
def no_isolated(busy: int, _closed: int) -> int:
    return count_bits(busy & ~(busy << 1) & ~(busy >> 1))


@measures(rules.FewDays, Form.DAY)
def few_days(busy: int, _closed: int) -> int:
    return 1 if busy else 0
