"""Deciding whether a part of a problem can be timetabled, and cutting an impossible one to its core.

CP-SAT's own core of assumptions may be neither minimal nor right. So each candidate is a model of
its own, solved afresh: whatever is called impossible here has itself been proved so.
"""

from itertools import chain
from typing import NamedTuple

from scheduling.core.cp_sat import Answer, CpSatBudget
from scheduling.core.explain.encoders import encode
from scheduling.core.proofs.counts import counted_out
from scheduling.core.proofs.part import Part
from scheduling.core.proofs.shrinking import shrink
from scheduling.core.term_weeks import EVERY_WEEK
from scheduling.core.timetable import Timetable

# Each turn is a share of the time that is left. Most parts are settled in the first.
_TURNS = ((0.04, False), (0.25, True), (0.25, False))


class Decision(NamedTuple):
    answer: Answer
    timetable: Timetable | None = None


def decide(part: Part, budget: CpSatBudget) -> Decision:
    if budget.spent():
        return Decision(Answer.UNKNOWN)
    if counted_out(part):
        return Decision(Answer.IMPOSSIBLE)
    if (model := encode(part, budget)) is None:
        return Decision(Answer.UNKNOWN)
    for share, thorough in _TURNS:
        answer, solver = budget.share(share).run(model.sat, thorough=thorough)
        if answer is not Answer.UNKNOWN:
            return Decision(answer, model.timetable(solver) if answer is Answer.POSSIBLE else None)
    return Decision(Answer.UNKNOWN)


def impossible_weeks(part: Part, budget: CpSatBudget) -> int:
    """Of an impossible part, the term weeks that are so by themselves. `EVERY_WEEK` if none stands out."""
    problem, found = part.problem, 0
    for alike in chain(*problem.week_classes) if problem.lists_term_weeks else ():
        model = encode(part, budget, alike)
        if model and budget.share(0.2).run(model.sat)[0] is Answer.IMPOSSIBLE:
            found |= alike
    return EVERY_WEEK if found in (0, problem.whole_term) else found


def core_of(part: Part, budget: CpSatBudget) -> tuple[Part, bool]:
    """What is needed of an impossible part, and whether there was time to show that all of it is."""
    musts = part.musts
    minimal = True

    def impossible(smaller: Part) -> bool:
        nonlocal minimal
        answer = decide(smaller, budget).answer if smaller.elements else Answer.POSSIBLE
        minimal &= answer is not Answer.UNKNOWN
        return answer is Answer.IMPOSSIBLE

    elements = shrink(
        part.elements, lambda kept: impossible(Part(musts, kept, part.rules, part.pins)), budget.spent
    )
    bearing = sorted(part.rules & musts.bearing_on(elements))
    rules = shrink(bearing, lambda kept: impossible(Part(musts, elements, kept, part.pins)), budget.spent)
    own_pins = Part(musts, elements, rules, part.pins).pins
    pins = shrink(own_pins, lambda kept: impossible(Part(musts, elements, rules, kept)), budget.spent)
    return Part(musts, elements, rules, pins), minimal and not budget.spent()
