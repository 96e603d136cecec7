"""Fixes of several changes, for a conflict behind which another one hides."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from scheduling.core.cp_sat import Answer, CpSatBudget, OutOfTimeError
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


def longer_fixes(conflict: Conflict, around: Part, longest_day: int, budget: CpSatBudget) -> Iterator[Fix]:
    """End the conflict by its least change, and offer that with each change for the conflict then left.

    Raises `OutOfTimeError` where it cannot tell how to go on.
    """
    steps: tuple[Fix, ...] = ()
    candidates = list(chain(*ladders(conflict, around, longest_day, budget)))
    for _step in range(_MOST_STEPS - 1):
        step = next((fix for fix in candidates if _ends(conflict, fix, around, budget)), None)
        if step is None:
            return
        steps, around = _joined(steps, step), after_fix(around, step)
        if _is_possible(around, budget.share(0.3)):
            return
        conflict = worded(*core_of(around, budget.share(0.4)))
        candidates = list(chain(*ladders(conflict, around, longest_day, budget)))
        for fix in candidates:
            together = _joined(steps, fix)
            yield Several(together) if len(together) > 1 else together[0]


def _ends(conflict: Conflict, fix: Fix, around: Part, budget: CpSatBudget) -> bool:
    """Whether the conflict's own lessons, rules and pins hold together with the fix."""
    if budget.spent():
        raise OutOfTimeError
    fixed = fix.apply(around.problem)
    eased = dict(zip(around.problem.rules, fixed.rules, strict=True))
    left = replace(
        conflict,
        rules=tuple(eased.get(rule, rule) for rule in conflict.rules),
        pins=tuple(pin for pin in conflict.pins if pin in fixed.pins),
    )
    return _is_possible(Part.of(Musts(fixed), left), budget.share(0.2))


def _is_possible(part: Part, budget: CpSatBudget) -> bool:
    if (answer := decide(part, budget).answer) is Answer.UNKNOWN:
        raise OutOfTimeError
    return answer is Answer.POSSIBLE


def _joined(steps: tuple[Fix, ...], new: Fix) -> tuple[Fix, ...]:
    """A rule that is eased twice is eased once, by more. So it is with the length of the day."""
    for index, old in enumerate(steps):
        merged: Fix
        match old, new:
            case ChangeRule(first, middle), ChangeRule(before, after) if middle == before:
                merged = ChangeRule(first, after)
            # A later change of a rule starts from that rule as the shorter day left it.
            case AddPeriods(some), AddPeriods(more) if ChangeRule not in map(type, steps[index:]):
                merged = AddPeriods(some + more)
            case _:
                continue
        return (*steps[:index], merged, *steps[index + 1 :])
    return (*steps, new)
