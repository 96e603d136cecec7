"""What a set of meetings does as a whole."""

from collections.abc import Iterable

from scheduling.core.problem import Problem
from scheduling.core.rules import lesson_sets as rules
from scheduling.core.search.kernels.reading import (
    day,
    end,
    first_to_last,
    is_held,
    is_placed,
    period,
    periods_mask,
)
from scheduling.core.search.kernels.registry import Following, Form, Sides, measures, rule_sets
from scheduling.core.search.native.jit import inlined, kernel
from scheduling.core.search.native.machine import count_bits
from scheduling.core.search.tables import Search


@kernel
def gather_days(search: Search, constraint: int) -> int:
    """Put the mask of each day's used periods in the scratch space. Return the unplaced periods."""
    used, classes = search.state.scratch, search.constraints.classes[constraint]
    for each in range(search.calendar.days):
        used[each] = 0
    to_come = 0
    for meeting in search.constraints.members[constraint]:
        if is_held(search, meeting, classes):
            used[day(search, meeting)] |= periods_mask(search, meeting)
        elif not is_placed(search, meeting):
            to_come += search.meetings.length[meeting]
    return to_come


@inlined
def count_gathered_cells(search: Search, cells: int) -> int:
    total = 0
    for each in range(search.calendar.days):
        total += count_bits(search.state.scratch[each] & search.calendar.cell_sets[cells][each])
    return total


@measures(rules.SpreadOverDays, Form.SET)
def spread_over_days(search: Search, constraint: int, least: int) -> int:
    if search.calendar.days < 64:  # The usual case needs no memory.
        days = 0
        for meeting in search.constraints.members[constraint]:
            if is_placed(search, meeting):
                days |= 1 << day(search, meeting)
            else:
                least -= 1
        return least - count_bits(days)
    gather_days(search, constraint)
    for meeting in search.constraints.members[constraint]:
        least -= not is_placed(search, meeting)
    for each in range(search.calendar.days):
        least -= search.state.scratch[each] != 0
    return least


def _sets_that_can_share_a_day(rule: rules.SameDayLimit, problem: Problem) -> Iterable[Sides]:
    for elements, rest in rule_sets(rule, problem):
        twins = sum(problem.weekly_count(each) * (len(problem.weeks_of(each)) - 1) for each in elements)
        twins += sum(map(problem.has_fortnightly, elements))
        if sum(each.count for each in elements) - twins > 1:
            yield elements, rest


@measures(rules.SameDayLimit, Form.SET, following=Following.IN_TURN, members=_sets_that_can_share_a_day)
def same_day_limit(search: Search, constraint: int, most: int, back_to_back: int) -> int:
    members, classes = search.constraints.members[constraint], search.constraints.classes[constraint]
    amount = 0
    for index in range(len(members)):
        meeting = members[index]
        if not is_held(search, meeting, classes):
            continue
        listed_before = 0
        follows = False
        for position in range(len(members)):
            other = members[position]
            if is_held(search, other, classes) and day(search, other) == day(search, meeting):
                listed_before += position < index
                follows |= period(search, other) + search.meetings.length[other] == period(search, meeting)
        amount += listed_before >= most
        if back_to_back:  # On each day, one meeting may follow no other.
            amount += (not follows) - (listed_before == 0)
    return amount


@measures(rules.Grouped, Form.SET, following=Following.IN_TURN)
def grouped(search: Search, constraint: int) -> int:
    calendar = search.calendar
    to_come = gather_days(search, constraint)
    overlaps = further_days = holes = 0
    for meeting in search.constraints.members[constraint]:
        if is_held(search, meeting, search.constraints.classes[constraint]):
            overlaps += search.meetings.length[meeting]
    for week in range(calendar.weeks):
        days = 0
        for each in range(week * calendar.days_a_week, (week + 1) * calendar.days_a_week):
            used = search.state.scratch[each]
            days += used != 0
            overlaps -= count_bits(used)
            holes += count_bits(first_to_last(used) & ~used & ~calendar.breaks[each])
        further_days += max(0, days - 1)
    return further_days + overlaps + max(0, holes - to_come)


@measures(rules.MaxCells, Form.SET)
def max_cells(search: Search, constraint: int, cells: int, most: int) -> int:
    gather_days(search, constraint)
    return count_gathered_cells(search, cells) - most


@measures(rules.MinCells, Form.SET)
def min_cells(search: Search, constraint: int, cells: int, least: int) -> int:
    to_come = gather_days(search, constraint)
    return least - count_gathered_cells(search, cells) - to_come


@kernel
def gather_crowding(search: Search, constraint: int) -> int:
    """Put the number of members held in each cell in the scratch space. Return the unplaced periods."""
    held, classes = search.state.scratch, search.constraints.classes[constraint]
    for cell in range(search.calendar.cells):
        held[cell] = 0
    to_come = 0
    for meeting in search.constraints.members[constraint]:
        if is_held(search, meeting, classes):
            for cell in range(search.state.cell[meeting], end(search, meeting)):
                held[cell] += 1
        elif not is_placed(search, meeting):
            to_come += search.meetings.length[meeting]
    return to_come


@inlined
def is_among(search: Search, cell: int, cells: int) -> int:
    calendar = search.calendar
    return calendar.cell_sets[cells][calendar.day_of[cell]] >> calendar.period_of[cell] & 1


@measures(rules.MaxAtOnce, Form.SET, following=Following.IN_TURN)
def max_at_once(search: Search, constraint: int, cells: int, most: int) -> int:
    gather_crowding(search, constraint)
    excess = 0
    for cell in range(search.calendar.cells):
        excess += is_among(search, cell, cells) * max(0, search.state.scratch[cell] - most)
    return excess


@measures(rules.MinAtOnce, Form.SET, following=Following.IN_TURN)
def min_at_once(search: Search, constraint: int, cells: int, least: int, allow_empty: int) -> int:
    missing = -gather_crowding(search, constraint)
    for cell in range(search.calendar.cells):
        held = search.state.scratch[cell]
        is_judged = search.calendar.classes_at[cell] & search.constraints.classes[constraint]
        if is_judged and is_among(search, cell, cells) and (held or not allow_empty):
            missing += max(0, least - held)
    return missing
