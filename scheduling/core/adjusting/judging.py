"""What a change would do: the difference between `check`'s verdicts before and after it."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from enum import StrEnum
from functools import reduce
from operator import or_
from typing import NamedTuple

from scheduling.core.adjusting.neighbourhood import Neighbourhood, cells_taken
from scheduling.core.adjusting.pieces import Shift, shifted
from scheduling.core.adjusting.reasons import word_reasons
from scheduling.core.check import Verdict
from scheduling.core.faults import Fault, FaultKind, clashes, misfits
from scheduling.core.problem import Problem
from scheduling.core.rules import Breach
from scheduling.core.rules.base import ROUNDING
from scheduling.core.rules.layout import Layout


class Outlook(StrEnum):
    FREE = "free"
    COSTLY = "costly"
    BLOCKED = "blocked"


class Judgement(NamedTuple):
    faults: tuple[Fault, ...] = ()
    """Those that the change would bring. With any, it cannot be made."""
    worsened: tuple[Breach, ...] = ()
    """The breaches that it would make or deepen: musts first, then the dearest."""
    cost: float = 0
    """What it adds to the timetable's cost."""
    avoidable_cost: float = 0
    """The same, without what even a perfect timetable pays for."""
    after: Verdict | None = None
    """Left out when a clash or the edge of the grid has settled the matter."""

    @property
    def outlook(self) -> Outlook:
        if self.faults or any(breach.rule.must for breach in self.worsened):
            return Outlook.BLOCKED
        return Outlook.COSTLY if self.avoidable_cost > 0 else Outlook.FREE

    def reasons(self, problem: Problem, shifts: Sequence[Shift]) -> list[str]:
        """In short sentences. A blocked change gives only what blocks it."""
        blocked = self.outlook is Outlook.BLOCKED
        breaches = [breach for breach in self.worsened if breach.rule.must or not blocked]
        return word_reasons(problem, self.faults, breaches, shifts)


def judge(near: Neighbourhood, shifts: Sequence[Shift]) -> Judgement:
    if found := obstacles(near, shifts):
        return Judgement(found)
    before, after = near.verdict_before(shifts), near.verdict_after(shifts)
    return Judgement(
        _new_faults(before, after) or never_held(near.problem, shifts),
        _worsened(before, after),
        cost=round(after.cost - before.cost, 3),
        avoidable_cost=round(_avoidable_cost(after) - _avoidable_cost(before), 3),
        after=after,
    )


def obstacles(near: Neighbourhood, shifts: Sequence[Shift]) -> tuple[Fault, ...]:
    """The clashes that arriving meetings would be in. Only their own cells need looking at for that."""
    problem = near.problem
    arriving = [meeting for shift in shifts for meeting in shift.after]
    if unfit := misfits(problem, arriving):
        return tuple(unfit.values())
    cells = [
        cell for each in arriving for cell in cells_taken(each.cell, problem.element[each.element].length)
    ]
    weeks = reduce(or_, (problem.term_weeks_of[each.element] for each in arriving), 0)
    in_cells = {id(each): each for cell in cells for each in near.in_cell.get(cell, ())}.values()
    there = [each for each in in_cells if problem.held_in(each.element, each.cell.week) & weeks]
    if not there and len(set(cells)) == len(cells):
        return ()
    layout = Layout(problem, shifted(there, shifts), {shift.element for shift in shifts})
    return tuple(clash for clash in clashes(layout) if any(meeting in arriving for meeting in clash.meetings))


def _new_faults(before: Verdict, after: Verdict) -> tuple[Fault, ...]:
    """A fault that a lesson only takes along, such as having no room, does not hold it where it is."""

    def sort_of(fault: Fault) -> Hashable:
        return fault.kind, fault.meetings[0].element

    old, new = (Counter(map(sort_of, verdict.faults)) for verdict in (before, after))
    others = (fault for fault in after.faults if fault.kind is not FaultKind.CLASH)
    return tuple(fault for fault in others if new[sort_of(fault)] > old[sort_of(fault)])


def never_held(problem: Problem, shifts: Sequence[Shift]) -> tuple[Fault, ...]:
    """A meeting that none of its term weeks falls on may only stay, or go to a week that has one."""
    return tuple(
        Fault(FaultKind.WRONG_WEEK, (each,))
        for _key, before, after in shifts
        for each in after
        if problem.misses_its_weeks(each) and each.cell not in (old.cell for old in before)
    )


def _worsened(before: Verdict, after: Verdict) -> tuple[Breach, ...]:
    """A breach that only moves to another day is no worse. One that grows is named where it grows."""
    by_person: dict[Hashable, float] = defaultdict(float)
    by_day: dict[Hashable, float] = defaultdict(float)
    for sign, verdict in ((-1, before), (1, after)):
        for breach in _telling(verdict):
            by_person[id(breach.rule), breach.person] += sign * breach.extent
            by_day[_place_of(breach)] += sign * breach.extent
    found = (
        breach
        for breach in _telling(after)
        if by_person[id(breach.rule), breach.person] > ROUNDING
        and by_day[_place_of(breach)] > ROUNDING
        and (breach.person or breach not in before.breaches)
    )
    return tuple(sorted(found, key=lambda breach: (not breach.rule.must, -breach.cost)))


def _place_of(breach: Breach) -> Hashable:
    return id(breach.rule), breach.person, breach.week, breach.day


def _telling(verdict: Verdict) -> Iterator[Breach]:
    return (breach for breach in verdict.breaches if breach.rule.must or not breach.rule.unavoidable)


def _avoidable_cost(verdict: Verdict) -> float:
    return sum(breach.cost for breach in _telling(verdict))
