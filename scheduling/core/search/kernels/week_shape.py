"""The shape of one week, from the masks of its days."""

from typing import NamedTuple

from scheduling.core.rules import week_shape as rules
from scheduling.core.search.kernels.lesson_sets import gather_days
from scheduling.core.search.kernels.reading import before_first, busy_on, count_windows, first_to_last
from scheduling.core.search.kernels.registry import Form, measures
from scheduling.core.search.native.jit import inlined
from scheduling.core.search.native.machine import bit_length, count_bits, lowest_bit
from scheduling.core.search.tables import Search


@inlined
def week(search: Search, first_day: int) -> range:
    return range(first_day, first_day + search.calendar.days_a_week)


@inlined
def count_days(search: Search, first_day: int, periods: int) -> int:
    days = 0
    for day in week(search, first_day):
        days += busy_on(search, day) & periods != 0
    return days


@measures(rules.WindowsAWeek, Form.WEEK, mends=1)
def windows_a_week(search: Search, first_day: int, most: int) -> int:
    windows = 0
    for day in week(search, first_day):
        windows += count_windows(busy_on(search, day), search.tracks.closed[day])
    return windows - most


@measures(rules.MaxDays, Form.WEEK)
def max_days(search: Search, first_day: int, most: int, periods: int) -> int:
    return count_days(search, first_day, periods) - most


@measures(rules.MinDays, Form.WEEK, mends=1)
def min_days(search: Search, first_day: int, least: int) -> int:
    return least - count_days(search, first_day, search.calendar.whole_day)


@measures(rules.NoDaysRunning, Form.WEEK)
def no_days_running(search: Search, first_day: int) -> int:
    running = 0
    for day in range(first_day + 1, first_day + search.calendar.days_a_week):
        running += busy_on(search, day - 1) != 0 and busy_on(search, day) != 0
    return running


@measures(rules.MaxSpan, Form.WEEK)
def max_span(search: Search, first_day: int, most: int, one_longer_day: int) -> int:
    excess = 0
    for day in week(search, first_day):
        excess += max(0, count_bits(first_to_last(busy_on(search, day))) - most)
    return excess - one_longer_day


@measures(rules.EarlyStart, Form.WEEK, mends=1)
def early_start(search: Search, first_day: int, second_period_days: int) -> int:
    late = just_late = 0
    for day in week(search, first_day):
        delay = count_bits(before_first(busy_on(search, day)) & ~search.tracks.closed[day])
        late += delay > 0
        just_late += delay == 1
    return late - min(just_late, second_period_days)


@inlined
def missing_rest(search: Search, today: int, tomorrow: int, least: int) -> int:
    if not (today and tomorrow):
        return 0
    return max(0, least - (search.calendar.periods - bit_length(today) + lowest_bit(tomorrow)))


@measures(rules.MinRest, Form.WEEK)
def min_rest(search: Search, first_day: int, least: int, across_weeks: int) -> int:
    calendar = search.calendar
    missing = 0
    for day in range(first_day, first_day + calendar.days_a_week - 1 + across_weeks):
        following = day + 1 if (day + 1) % calendar.days else day + 1 - calendar.days
        missing += missing_rest(search, busy_on(search, day), busy_on(search, following), least)
    return missing


class RestBetweenWeeks(NamedTuple):
    """What `MinRest` asks after a week's last day. That night is in no one term week, so on no track."""

    least: int


@measures(RestBetweenWeeks, Form.SET)
def rest_between_weeks(search: Search, constraint: int, least: int) -> int:
    calendar, used = search.calendar, search.state.scratch
    gather_days(search, constraint)
    missing = 0
    for last in range(calendar.days_a_week - 1, calendar.days, calendar.days_a_week):
        missing += missing_rest(search, used[last], used[(last + 1) % calendar.days], least)
    return missing
