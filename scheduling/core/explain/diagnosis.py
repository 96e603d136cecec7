"""Why a search left lessons out: a proof that no timetable exists, where one can be had in time."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from scheduling.core.check import Verdict, check
from scheduling.core.cp_sat import Answer, CpSatBudget
from scheduling.core.explain.encoders import LARGEST_MODEL
from scheduling.core.explain.neighbourhood import NearbyLessons
from scheduling.core.explain.proving import core_of, decide, impossible_weeks
from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.core.proofs.conflict import MOST_NAMED, Cause, Conflict
from scheduling.core.proofs.counts import proofs_in
from scheduling.core.proofs.musts import Musts
from scheduling.core.proofs.part import Part
from scheduling.core.text import gettext as _
from scheduling.core.timetable import Timetable

_MOST_CONFLICTS = 10
_FIRST_SIZE, _GROWTH = 12, 3
# While parts are small, each of the first few suspects gets its own.
_MOST_SEEDS, _LARGEST_OWN_PART = 6, 110


@dataclass(frozen=True)
class Explanation:
    conflicts: tuple[Conflict, ...] = ()
    timetable: Timetable | None = None
    """A complete timetable, if looking for a proof turned one up. It ignores the wishes."""

    @property
    def proven_impossible(self) -> bool:
        return bool(self.conflicts)

    def sentences(self, problem: Problem) -> list[str]:
        if self.conflicts:
            return [conflict.sentence(problem) for conflict in self.conflicts]
        if self.timetable is not None:
            return [_("A complete timetable exists, but the search did not find it in the time given.")]
        return [_("No complete timetable was found in the time given, and none was proved impossible.")]


def explain(
    problem: Problem,
    verdict: Verdict | None = None,
    *,
    seconds: float = 20,
    should_stop: Callable[[], bool] | None = None,
) -> Explanation:
    """Look for conflicts, first around whatever the verdict on the best timetable finds wrong."""
    budget = CpSatBudget(seconds, should_stop)
    whole = Part.whole(Musts(problem))
    if proofs := proofs_in(whole, most=_MOST_CONFLICTS):
        shares = (1 / left for left in range(len(proofs), 0, -1))
        cut = (_minimal(whole.musts, each, budget.share(next(shares))) for each in proofs)
        return Explanation(tuple(cut))
    suspects = [problem.element[key] for key in _suspects(verdict) if key in problem.element]
    return search_around(whole, list(dict.fromkeys(suspects)), budget)


def search_around(whole: Part, suspects: Sequence[Element], budget: CpSatBudget) -> Explanation:
    """Solve ever larger parts around the suspects, until one is impossible or the whole is possible."""
    problem, near = whole.problem, NearbyLessons(whole)
    seeds = sorted(suspects or whole.elements, key=near.freedom)
    conflicts: list[Conflict] = []
    blamed: set[str] = set()
    for size in _sizes(whole):
        apart = size <= _LARGEST_OWN_PART and size < len(whole.elements)
        for centre in [[seed] for seed in seeds[:_MOST_SEEDS]] if apart else [seeds]:
            if budget.spent() or blamed.issuperset(seed.id for seed in centre):
                continue
            part = Part.around(whole.musts, near.nearest(centre, size, without=blamed))
            answer, timetable = decide(part, budget.share(0.3 if apart else 1))
            if answer is Answer.IMPOSSIBLE:
                conflicts.append(_dated(whole.musts, worded(*core_of(part, budget)), budget))
                blamed.update(conflicts[-1].elements)
            elif timetable and size >= len(whole.elements) and check(problem, timetable).complete:
                return Explanation(timetable=timetable)
        if conflicts:
            break
    return Explanation(tuple(conflicts))


def _sizes(whole: Part) -> Iterator[int]:
    largest = min(len(whole.elements), LARGEST_MODEL // whole.grid.size)
    size = _FIRST_SIZE
    while size < largest:
        yield size
        size *= _GROWTH
    yield largest


def _suspects(verdict: Verdict | None) -> Iterator[str]:
    if verdict:
        yield from verdict.unplaced
        yield from (meeting.element for fault in verdict.faults for meeting in fault.meetings)
        yield from (meeting.element for breach in verdict.broken_musts for meeting in breach.meetings)


def _minimal(musts: Musts, proof: Conflict, budget: CpSatBudget) -> Conflict:
    """Cut a count's lessons down. Its figures show the whole excess, and stay if its rules do."""
    if proof.of_rooms and len(proof.elements) > (MOST_NAMED if proof.cause is Cause.ROOMS else 1):
        return proof  # They are all equally to blame, and choosing among them takes long.
    core, minimal = core_of(Part.of(musts, proof), budget)
    cut = worded(core, minimal)
    if set(cut.rules) == set(proof.rules) and proof.cause in (Cause.PERSON, Cause.ROOMS):
        unlisted = len(proof.elements) - len(cut.elements)
        return replace(proof, elements=cut.elements, pins=cut.pins, minimal=minimal, unlisted=unlisted)
    return _dated(musts, cut, budget)


def _dated(musts: Musts, conflict: Conflict, budget: CpSatBudget) -> Conflict:
    """A count knows its term weeks already."""
    if conflict.cause is not Cause.COMBINATION:
        return conflict
    return replace(conflict, term_weeks=impossible_weeks(Part.of(musts, conflict), budget.share(0.3)))


def worded(core: Part, minimal: bool) -> Conflict:
    """A count words a conflict best, if one sees it."""
    found = core.conflict(Cause.COMBINATION, core.elements)
    counted = next(iter(proofs_in(core, most=1)), found)
    return replace(counted, elements=found.elements, rules=found.rules, pins=found.pins, minimal=minimal)
