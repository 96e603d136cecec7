"""The plain scorer. It shares no code with the search, and every result passes through it."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property
from math import fsum

from scheduling.core.faults import Fault, FaultKind, faults, misfit
from scheduling.core.problem import Problem
from scheduling.core.rules import Breach, Scope, Target
from scheduling.core.rules.day_shape import WindowsADay
from scheduling.core.rules.layout import Layout
from scheduling.core.timetable import Timetable


@dataclass(frozen=True)
class Verdict:
    placed: int
    unplaced: Mapping[str, int]
    """The number of meetings left out, for each element that has any."""
    faults: tuple[Fault, ...]
    breaches: tuple[Breach, ...]
    group_windows: int
    """Counted for each smallest part of a group, whatever the rules."""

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


def check(problem: Problem, timetable: Timetable, *, around: Collection[str] | None = None) -> Verdict:
    """Find every fault and breach of a timetable.

    With `around`, find only those that the elements with these ids can affect. That is enough to
    compare two timetables that differ in those elements alone, and much faster.
    """
    misfits = {meeting: fault for meeting in timetable.meetings if (fault := misfit(problem, meeting))}
    meetings = [meeting for meeting in timetable.meetings if meeting not in misfits]
    layout = Layout(problem, meetings, around)
    return Verdict(
        placed=len(meetings),
        unplaced={element.id: left for element in problem.elements if (left := layout.unplaced(element))},
        faults=(*misfits.values(), *faults(layout)),
        breaches=tuple(breach for rule in problem.rules_in_force for breach in rule.breaches(layout)),
        group_windows=sum(each.amount for each in WindowsADay(scope=Scope(Target.GROUPS)).breaches(layout)),
    )
