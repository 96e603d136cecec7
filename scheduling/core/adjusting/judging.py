"""What a change would do: the difference between `check`'s verdicts before and after it."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from enum import StrEnum
from itertools import chain, islice, takewhile
from typing import NamedTuple

from scheduling.core.adjusting.neighbourhood import Neighbourhood, cells_taken
from scheduling.core.adjusting.pieces import Shift, shifted
from scheduling.core.check import Verdict, check
from scheduling.core.faults import Fault, FaultKind, faults, misfits
from scheduling.core.problem import Problem
from scheduling.core.rules import Breach
from scheduling.core.rules.layout import Layout
from scheduling.core.text import gettext as _
from scheduling.core.text import listed, ngettext
from scheduling.core.timetable import Meeting, Timetable

MOST_REASONS = 4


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
        breaches = _by_week([breach for breach in self.worsened if breach.rule.must or not blocked])
        arriving = {meeting for shift in shifts for meeting in shift.after}
        found = list(dict.fromkeys(_word_fault(problem, fault, arriving) for fault in self.faults))
        shown = list(islice(chain(found, (_word(problem, each) for each in breaches)), MOST_REASONS))
        if more := len(found) + len(breaches) - len(shown):
            shown.append(ngettext("And %(n)d more.", "And %(n)d more.", more) % {"n": more})
        return shown


def judge(near: Neighbourhood, shifts: Sequence[Shift]) -> Judgement:
    if found := obstacles(near, shifts):
        return Judgement(found)
    around = frozenset(shift.element for shift in shifts)
    before = near.verdict(around)
    after = check(near.problem, Timetable(tuple(shifted(near.meetings, shifts))), around=around)
    return Judgement(
        _new_faults(before, after),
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
    there = list({id(each): each for cell in cells for each in near.in_cell.get(cell, ())}.values())
    if not there and len(set(cells)) == len(cells):
        return ()
    layout = Layout(problem, shifted(there, shifts), {shift.element for shift in shifts})
    clashes = takewhile(lambda fault: fault.kind is FaultKind.CLASH, faults(layout))
    return tuple(clash for clash in clashes if any(meeting in arriving for meeting in clash.meetings))


def _new_faults(before: Verdict, after: Verdict) -> tuple[Fault, ...]:
    """A fault that a lesson only takes along, such as having no room, does not hold it where it is."""

    def sort_of(fault: Fault) -> Hashable:
        return fault.kind, fault.meetings[0].element

    old, new = (Counter(map(sort_of, verdict.faults)) for verdict in (before, after))
    others = (fault for fault in after.faults if fault.kind is not FaultKind.CLASH)
    return tuple(fault for fault in others if new[sort_of(fault)] > old[sort_of(fault)])


def _worsened(before: Verdict, after: Verdict) -> tuple[Breach, ...]:
    """A breach that only moves to another day is no worse. One that grows is named where it grows."""
    by_person: Counter[Hashable] = Counter()
    by_day: Counter[Hashable] = Counter()
    for sign, verdict in ((-1, before), (1, after)):
        for breach in _telling(verdict):
            by_person[id(breach.rule), breach.person] += sign * breach.amount
            by_day[_place_of(breach)] += sign * breach.amount
    found = (
        breach
        for breach in _telling(after)
        if by_person[id(breach.rule), breach.person] > 0
        and by_day[_place_of(breach)] > 0
        and (breach.person or breach not in before.breaches)
    )
    return tuple(sorted(found, key=lambda breach: (not breach.rule.must, -breach.cost)))


def _place_of(breach: Breach) -> Hashable:
    return id(breach.rule), breach.person, breach.week, breach.day


def _telling(verdict: Verdict) -> Iterator[Breach]:
    return (breach for breach in verdict.breaches if breach.rule.must or not breach.rule.unavoidable)


def _avoidable_cost(verdict: Verdict) -> float:
    return sum(breach.cost for breach in _telling(verdict))


def _word_fault(problem: Problem, fault: Fault, arriving: set[Meeting]) -> str:
    if fault.kind is FaultKind.OFF_GRID:
        return _("The lesson would run past the end of the day.")
    others = [problem.element[each.element] for each in fault.meetings if each not in arriving]
    if fault.kind is FaultKind.CLASH and others:
        lessons = listed([element.label for element in others], 3)
        return _("%(who)s: busy with %(lessons)s.") % {"who": fault.who, "lessons": lessons}
    return fault.sentence(problem)


def _by_week(breaches: Sequence[Breach]) -> list[list[Breach]]:
    """Those that differ only in their week, as a weekly lesson's do, are said once."""
    alike: dict[Hashable, list[Breach]] = defaultdict(list)
    for each in breaches:
        times = tuple((meeting.element, meeting.cell[1:]) for meeting in each.meetings)
        alike[id(each.rule), each.amount, each.person, each.day, _is_brief(each) or times].append(each)
    return list(alike.values())


def _is_brief(breach: Breach) -> bool:
    """The lessons of a person's day are on the screen, so its sentence need not list them."""
    return bool(breach.person and breach.rule.finding(breach.amount))


def _word(problem: Problem, alike: Sequence[Breach]) -> str:
    first = alike[0]
    sentence = (first._replace(meetings=()) if _is_brief(first) else first).sentence(problem)
    others = len(alike) - 1
    again = ngettext("The same in %(n)d other week.", "The same in %(n)d other weeks.", others)
    return f"{sentence} {again % {'n': others}}" if others else sentence
