"""The smallest fixes for each conflict. A fix is offered only after it has been seen to work."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from scheduling.core import limits
from scheduling.core.check import check
from scheduling.core.cp_sat import Answer, CpSatBudget, OutOfTimeError
from scheduling.core.explain.candidates import ladders
from scheduling.core.explain.compound_fixes import after_fix, longer_fixes
from scheduling.core.explain.fixes import ChangeRule, Fix, Ladder
from scheduling.core.explain.neighbourhood import NearbyLessons
from scheduling.core.explain.proving import decide
from scheduling.core.explain.room_candidates import misuses_rooms
from scheduling.core.options import Options
from scheduling.core.problem import Problem
from scheduling.core.proofs.conflict import Conflict
from scheduling.core.proofs.counts import counted_out, proofs_in
from scheduling.core.proofs.musts import Musts
from scheduling.core.proofs.part import Part
from scheduling.core.solve import solve

_MOST_FIXES = 5
_NEIGHBOURS = 60
_MOST_COUNTS = 20


class Proposal(NamedTuple):
    conflict: Conflict
    fix: Fix
    completes: bool = False
    """Whether a whole timetable was built with it, and not only the conflict's neighbourhood."""


class Proposals(NamedTuple):
    found: tuple[Proposal, ...]
    unsettled: frozenset[Conflict]
    """The conflicts for which time ran out before every change had been tried."""


def propose_fixes(
    problem: Problem,
    conflicts: Sequence[Conflict],
    *,
    seconds: float = 20,
    should_stop: Callable[[], bool] | None = None,
    search: bool = True,
    longest_day: int = limits.MAX_PERIODS,
) -> Proposals:
    """Fixes for each conflict in turn, those that disturb least first.

    With `search`, the fixes for a lone conflict are also tried on the whole problem by the compiled search.
    No fix gives a day more periods than `longest_day`.
    """
    budget = CpSatBudget(seconds, should_stop)
    near = NearbyLessons(Part.whole(Musts(problem)))
    found: list[Proposal] = []
    unsettled = set()
    for number, conflict in enumerate(conflicts):
        others = {key for each in conflicts for key in each.elements}.difference(conflict.elements)
        trials = _Trials(conflict, near, others, budget.share(1 / (len(conflicts) - number)))
        found += trials.fixes(longest_day)
        if trials.ran_out:
            unsettled.add(conflict)
    if search and len(conflicts) == 1:
        found = [
            each._replace(completes=each.completes or _is_built(each.fix.apply(problem), budget.share(0.4)))
            for each in found
        ]
        found.sort(key=lambda each: not each.completes)
    return Proposals(tuple(found), frozenset(unsettled))


class _Trials:
    """Tries changes on the lessons around one conflict. `others` are the lessons of the other conflicts."""

    def __init__(
        self, conflict: Conflict, near: NearbyLessons, others: set[str], budget: CpSatBudget
    ) -> None:
        self.conflict, self.budget, self.whole = conflict, budget, near.whole
        problem = near.whole.problem
        lessons = [problem.element[key] for key in conflict.elements]
        if conflict.person:
            # A count may name only some of the lessons that are too many. The fix must make room for all.
            lessons = list(dict.fromkeys([*lessons, *problem.elements_of[conflict.person]]))
        self.others = others.difference(each.id for each in lessons)
        nearest = near.nearest(lessons, len(lessons) + _NEIGHBOURS, without=self.others)
        self.around = Part.around(near.whole.musts, nearest)
        self.ran_out = False

    def fixes(self, longest_day: int) -> list[Proposal]:
        found: list[Proposal] = []
        asked = self.conflict, self.around, longest_day, self.budget
        try:
            for ladder in ladders(*asked):
                if len(found) < _MOST_FIXES:
                    found += self._first_that_works(ladder)
            if not found:
                found += self._first_that_works(longer_fixes(*asked))
        except OutOfTimeError:
            self.ran_out = True
        found.sort(key=lambda each: misuses_rooms(self.whole.problem, self.conflict, each.fix))
        # Giving a must up altogether is the bluntest change.
        return sorted(found, key=lambda each: isinstance(each.fix, ChangeRule) and not each.fix.after.must)

    def _first_that_works(self, ladder: Ladder) -> Iterator[Proposal]:
        return islice(filter(None, map(self._tried, self.budget.while_it_lasts(ladder))), 1)

    def _tried(self, fix: Fix) -> Proposal | None:
        part = after_fix(self.around, fix)
        if counted_out(part) or self._leaves_trouble(part.musts):
            return None
        fixed, is_whole = part.problem, len(part.elements) == len(part.problem.elements)
        # CP-SAT takes minutes to share a few rooms among many lessons, and the search a moment.
        if self.conflict.of_rooms and len(part.elements) > _NEIGHBOURS:
            nearby = replace(fixed, elements=tuple(part.elements), pins=part.pins, span=fixed.settled_span)
            if _is_built(nearby, self.budget.share(0.2)):
                return Proposal(self.conflict, fix, completes=is_whole)
        answer, timetable = decide(part, self.budget.share(0.5))
        self.ran_out |= answer is Answer.UNKNOWN
        if timetable is None:
            return None
        return Proposal(self.conflict, fix, completes=is_whole and check(fixed, timetable).complete)

    def _leaves_trouble(self, musts: Musts) -> bool:
        """Counts see further than the neighbourhood. Only what was wrong elsewhere before may be left."""
        return any(
            not self.around.ids.isdisjoint(left.elements) or self._blamed_before.isdisjoint(left.elements)
            for left in proofs_in(Part.whole(musts), most=_MOST_COUNTS)
            if self.others.isdisjoint(left.elements)
        )

    @cached_property
    def _blamed_before(self) -> set[str]:
        return {key for each in proofs_in(self.whole, most=2 * _MOST_COUNTS) for key in each.elements}


def _is_built(problem: Problem, budget: CpSatBudget) -> bool:
    if budget.spent():
        return False
    options = Options(seconds=budget.left, first=True, workers=1)
    return solve(problem, options, should_stop=budget.spent).verdict.complete
