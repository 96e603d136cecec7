"""The plain scorer. Every result of the search passes through it.

It measures breaches by itself, with none of the search's tables or kernels. But both ask the problem
and its rules who attends a lesson, what a rule covers and which cells are closed, so it cannot catch
a mistake there.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from math import fsum
from operator import itemgetter

from scheduling.core.faults import Fault, FaultKind, faults, misfits
from scheduling.core.problem import Problem
from scheduling.core.rules import Breach, Rule, Scope, Target
from scheduling.core.rules.layout import CycleDay, Layout
from scheduling.core.rules.memo import per_problem
from scheduling.core.rules.week_by_week import term_breaches
from scheduling.core.timetable import Meeting, Timetable


@dataclass(frozen=True)
class Verdict:
    placed: int
    unplaced: Mapping[str, int]
    """The number of meetings left out, for each element that has any."""
    faults: tuple[Fault, ...]
    breaches: tuple[Breach, ...]
    group_windows: int
    """Counted for each smallest part of a group, whatever the rules. A day counts its worst term week."""

    @cached_property
    def broken_musts(self) -> tuple[Breach, ...]:
        return tuple(breach for breach in self.breaches if breach.rule.must)

    @property
    def has_clash(self) -> bool:
        return any(fault.kind is FaultKind.CLASH for fault in self.faults)

    @property
    def complete(self) -> bool:
        return not (self.unplaced or self.faults or self.broken_musts)

    @cached_property
    def cost(self) -> float:
        """The weighted sum of the breaches of wishes."""
        return round(fsum(breach.cost for breach in self.breaches), 3)

    @cached_property
    def cost_by_kind(self) -> Mapping[str, float]:
        costs = defaultdict(list)
        for breach in self.breaches:
            if not breach.rule.must:
                costs[breach.rule.kind].append(breach.cost)
        return {kind: round(fsum(each), 3) for kind, each in costs.items()}


def check(
    problem: Problem,
    timetable: Timetable,
    *,
    around: Collection[str] | None = None,
    on_days: Collection[CycleDay] | None = None,
) -> Verdict:
    """Find every fault and breach of a timetable.

    With `around`, find only those that the elements with these ids can affect. That is enough to
    compare two timetables that differ in those elements alone, and much faster, above all from the
    second time that the same problem is checked. If they differ only `on_days`, it is faster again.
    """
    meetings: Sequence[Meeting] = timetable.meetings
    rules: Sequence[Rule] = problem.rules_in_force
    held = Counter(map(itemgetter(0), meetings))
    if around is not None:
        around = problem.element.keys() & around
        rules = [rule for rule, reach in _reaches(problem) if not reach.isdisjoint(around)]
        meetings = neighbours(problem, meetings, around, rules)
    if left_out := misfits(problem, meetings):
        held.subtract(meeting.element for meeting in meetings if meeting in left_out)
        meetings = [meeting for meeting in meetings if meeting not in left_out]
    layout = Layout(problem, meetings, around, on_days)
    return Verdict(
        placed=held.total(),
        unplaced={key: count - held[key] for key, count in _counts(problem) if count > held.get(key, 0)},
        faults=(*left_out.values(), *faults(layout)),
        breaches=tuple(chain.from_iterable(term_breaches(rule, layout) for rule in rules)),
        group_windows=_group_windows(layout),
    )


def _group_windows(layout: Layout) -> int:
    diaries = map(layout.diary, layout.people(Scope(Target.GROUPS)))
    if layout.problem.lists_term_weeks:
        forms = (forms for diary in diaries for forms in diary.held_days)
        return sum(max((day.shape.windows for day in each), default=0) for each in forms)
    days = Counter(day for diary in diaries for day in diary.shapes)
    return sum(day.windows * times for day, times in days.items())


def neighbours(
    problem: Problem, meetings: Sequence[Meeting], around: set[str], rules: Sequence[Rule]
) -> list[Meeting]:
    """The meetings that may share a person, a room or a rule with the elements around."""
    people = {person for key in around for person in problem.people_of[key]}
    near = around.union(
        (element.id for person in people for element in problem.elements_of[person]),
        *(rule.reach(problem) for rule in rules if rule.joins_lessons),
    )
    if not problem.rooms:
        return [meeting for meeting in meetings if meeting.element in near]
    rooms = {name for meeting in meetings if meeting.element in around for name in meeting.rooms_taken}
    return [each for each in meetings if each.element in near or each.room in rooms or each.real_rooms]


@per_problem
def _reaches(problem: Problem) -> list[tuple[Rule, frozenset[str]]]:
    return [(rule, rule.reach(problem)) for rule in problem.rules_in_force]


@per_problem
def _counts(problem: Problem) -> list[tuple[str, int]]:
    return [(element.id, element.count) for element in problem.elements]
