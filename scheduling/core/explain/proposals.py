"""The smallest fixes for each conflict. A fix is offered only after it has been seen to work."""

from collections.abc import Callable, Sequence
from itertools import islice
from typing import NamedTuple

from scheduling.core.check import check
from scheduling.core.cp_sat import CpSatBudget
from scheduling.core.explain.candidates import ladders
from scheduling.core.explain.compound_fixes import after_fix, longer_fixes
from scheduling.core.explain.fixes import ChangeRule, Fix
from scheduling.core.explain.neighbourhood import NearbyLessons
from scheduling.core.explain.proving import decide
from scheduling.core.options import Options
from scheduling.core.problem import Problem
from scheduling.core.proofs.conflict import Conflict
from scheduling.core.proofs.counts import proofs_in
from scheduling.core.proofs.musts import Musts
from scheduling.core.proofs.part import Part
from scheduling.core.solve import solve

_MOST_FIXES = 5
_NEIGHBOURS = 60


class Proposal(NamedTuple):
    conflict: Conflict
    fix: Fix
    completes: bool = False
    """Whether a whole timetable was built with it, and not only the conflict's neighbourhood."""


def propose_fixes(
    problem: Problem,
    conflicts: Sequence[Conflict],
    *,
    seconds: float = 20,
    should_stop: Callable[[], bool] | None = None,
    search: bool = True,
) -> tuple[Proposal, ...]:
    """Fixes for each conflict in turn, those that disturb least first.

    With `search`, the fixes for a lone conflict are also tried on the whole problem by the compiled search.
    """
    budget = CpSatBudget(seconds, should_stop)
    near = NearbyLessons(Part.whole(Musts(problem)))
    found: list[Proposal] = []
    for number, conflict in enumerate(conflicts):
        others = {key for each in conflicts for key in each.elements}.difference(conflict.elements)
        found += _fixes_for(conflict, near, others, budget.share(1 / (len(conflicts) - number)))
    if search and len(conflicts) == 1:
        found = [
            each._replace(completes=each.completes or _completes(problem, each.fix, budget.share(0.4)))
            for each in found
        ]
        found.sort(key=lambda each: not each.completes)
    return tuple(found)


def _fixes_for(
    conflict: Conflict, near: NearbyLessons, others: set[str], budget: CpSatBudget
) -> list[Proposal]:
    problem = near.whole.problem
    lessons = [problem.element[key] for key in conflict.elements]
    if conflict.person:
        # A count may name only some of the lessons that are too many. The fix must make room for all.
        lessons = list(dict.fromkeys([*lessons, *problem.elements_of[conflict.person]]))
    others = others.difference(each.id for each in lessons)
    nearest = near.nearest(lessons, len(lessons) + _NEIGHBOURS, without=others)
    around = Part.around(near.whole.musts, nearest)
    found: list[Proposal] = []
    for ladder in ladders(conflict, around, budget):
        for fix in ladder if len(found) < _MOST_FIXES and not budget.spent() else ():
            if proposal := _tried(conflict, fix, around, others, budget.share(0.5)):
                found.append(proposal)
                break
    if not found:
        longer = longer_fixes(conflict, around, budget)
        tried = (_tried(conflict, fix, around, others, budget.share(0.5)) for fix in longer)
        found += islice(filter(None, tried), 1)
    # Giving a must up altogether is the bluntest change.
    return sorted(found, key=lambda each: isinstance(each.fix, ChangeRule) and not each.fix.after.must)


def _tried(
    conflict: Conflict, fix: Fix, around: Part, others: set[str], budget: CpSatBudget
) -> Proposal | None:
    if budget.spent():
        return None
    part = after_fix(around, fix)
    fixed, musts = part.problem, part.musts
    timetable = decide(part, budget).timetable
    if timetable is None:
        return None
    if len(around.elements) == len(fixed.elements) and check(fixed, timetable).complete:
        return Proposal(conflict, fix, completes=True)
    # Counts see further than the neighbourhood. Only the other conflicts may be left.
    if any(
        others.isdisjoint(left.elements) and not around.ids.isdisjoint(left.elements)
        for left in proofs_in(Part.whole(musts), most=20)
    ):
        return None
    return Proposal(conflict, fix)


def _completes(problem: Problem, fix: Fix, budget: CpSatBudget) -> bool:
    if budget.spent():
        return False
    options = Options(seconds=budget.left, first=True, workers=1)
    return solve(fix.apply(problem), options, should_stop=budget.spent).verdict.complete
