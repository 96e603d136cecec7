"""Fixes of several changes, for a conflict behind which another one hides."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from scheduling.core.cp_sat import Answer, CpSatBudget
from scheduling.core.explain.candidates import ladders
from scheduling.core.explain.diagnosis import worded
from scheduling.core.explain.fixes import AddPeriods, ChangeRule, Fix, Several
from scheduling.core.explain.proving import core_of, decide
from scheduling.core.proofs.conflict import Conflict
from scheduling.core.proofs.musts import Musts
from scheduling.core.proofs.part import Part

_MOST_STEPS = 4


def after_fix(around: Part, fix: Fix) -> Part:
    """The same lessons, with all that bears on them once the fix is applied."""
    fixed = fix.apply(around.problem)
    return Part.around(Musts(fixed), [fixed.element[each.id] for each in around.elements])


def longer_fixes(conflict: Conflict, around: Part, budget: CpSatBudget) -> Iterator[Fix]:
    """End the conflict by its least change, and offer that with each change for the conflict then left."""
    steps: tuple[Fix, ...] = ()
    candidates = list(chain(*ladders(conflict, around, budget)))
    for _step in range(_MOST_STEPS - 1):
        step = next((fix for fix in candidates if _ends(conflict, fix, around, budget)), None)
        if step is None:
            return
        steps, around = _joined(steps, step), after_fix(around, step)
        if decide(around, budget.share(0.3)).answer is not Answer.IMPOSSIBLE:
            return
        conflict = worded(*core_of(around, budget.share(0.4)))
        candidates = list(chain(*ladders(conflict, around, budget)))
        for fix in candidates:
            together = _joined(steps, fix)
            yield Several(together) if len(together) > 1 else together[0]


def _ends(conflict: Conflict, fix: Fix, around: Part, budget: CpSatBudget) -> bool:
    """Whether the conflict's own lessons, rules and pins hold together with the fix."""
    if budget.spent():
        return False
    fixed = fix.apply(around.problem)
    eased = {fix.before: fix.after} if isinstance(fix, ChangeRule) else {}
    left = replace(
        conflict,
        rules=tuple(eased.get(rule, rule) for rule in conflict.rules),
        pins=tuple(pin for pin in conflict.pins if pin in fixed.pins),
    )
    return decide(Part.of(Musts(fixed), left), budget.share(0.2)).answer is Answer.POSSIBLE


def _joined(steps: tuple[Fix, ...], new: Fix) -> tuple[Fix, ...]:
    """A rule that is eased twice is eased once, by more. So it is with the length of the day."""
    for index, old in enumerate(steps):
        merged: Fix
        match old, new:
            case ChangeRule(first, middle), ChangeRule(before, after) if middle == before:
                merged = ChangeRule(first, after)
            case AddPeriods(some), AddPeriods(more):
                merged = AddPeriods(some + more)
            case _:
                continue
        return (*steps[:index], merged, *steps[index + 1 :])
    return (*steps, new)
