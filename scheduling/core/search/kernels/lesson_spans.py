"""How far the meetings of one week lie from one another."""

from scheduling.core.rules import lesson_spans as rules
from scheduling.core.search.kernels.reading import day, end, is_held, is_placed, pause, period
from scheduling.core.search.kernels.registry import Following, Form, measures
from scheduling.core.search.tables import Search

_NONE_YET = -1


@measures(rules.PeriodsWithin, Form.PAIR)
def periods_within(search: Search, one: int, other: int, most: int) -> int:
    length, later_by = search.meetings.length, period(search, other) - period(search, one)
    return max(length[one] - later_by, length[other] + later_by) - most


@measures(rules.WholeOverlap, Form.PAIR)
def whole_overlap(search: Search, one: int, other: int) -> int:
    if search.state.cell[one] == search.state.cell[other] and end(search, one) == end(search, other):
        return 0
    return 1 if pause(search, one, other) < 0 else 0


@measures(rules.NextWithin, Form.SET, following=Following.IN_TURN)
def next_within(search: Search, constraint: int, most: int, round_the_week: int) -> int:
    calendar, held = search.calendar, search.state.scratch
    for each in range(calendar.days):
        held[each] = 0
    too_long = 0
    for meeting in search.constraints.members[constraint]:
        if is_held(search, meeting, search.constraints.classes[constraint]):
            held[day(search, meeting)] += 1
        elif not is_placed(search, meeting):
            too_long -= 1
    for week in range(calendar.weeks):
        first = last = _NONE_YET
        meetings = 0
        for each in range(week * calendar.days_a_week, (week + 1) * calendar.days_a_week):
            if held[each]:
                too_long += meetings > 0 and each - last > most
                first, last = first if meetings else each, each
                meetings += held[each]
        if round_the_week and meetings > 1:
            too_long += first + calendar.days_a_week - last > most
    return too_long
