"""A part as it is in some term weeks. There its lessons clash as if none listed any, so counts apply."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce
from operator import or_

from scheduling.core import cell_masks
from scheduling.core.load import Element, Person
from scheduling.core.problem import Problem
from scheduling.core.proofs.conflict import Conflict
from scheduling.core.proofs.part import LoneOpening, Part
from scheduling.core.rules.memo import per_problem
from scheduling.core.term_weeks import alike_weeks
from scheduling.core.turns import weeks_of_turns


def turns_in(part: Part) -> list[Part]:
    """Worked out once for all the counts."""
    if part.problem.held_all_term(part.ids):
        return [part]
    part.turns = part.turns or list(_turns_in(part))
    return part.turns


def _turns_in(part: Part) -> Iterator[Part]:
    """Each class of term weeks alone, and then each turn of the cycle if a lesson has a choice of week."""
    problem = part.problem
    lessons = {problem.term_weeks_of[key] for key in part.ids}
    classes = [each for weeks in problem.term_weeks_on for each in alike_weeks(weeks, lessons)]
    for term_weeks in sorted(classes, key=lambda each: each & -each):
        yield PartInWeeks(part, term_weeks)
    if any(_has_a_choice(problem, element) for element in part.elements):
        turns = (sum(each for each in classes if each & turn) for turn in weeks_of_turns(problem))
        yield from (PartInWeeks(part, each) for each in dict.fromkeys(turns) if each not in classes)


def _has_a_choice(problem: Problem, element: Element) -> bool:
    weeks = problem.weeks_of(element)
    return len(weeks) > 1 and problem.weekly_count(element) * len(weeks) < element.count


@per_problem
def _share(problem: Problem, key: str, is_held: tuple[bool, ...]) -> tuple[Element | None, bool]:
    """What an element surely has in some weeks of the cycle, and whether it can have no more there."""
    element = problem.element[key]
    weeks = problem.weeks_of(element)
    there = tuple(week for week in weeks if is_held[week])
    if there == weeks:
        return element, True
    count = problem.weekly_count(element) * len(there)
    share = replace(element, count=count, weeks=there) if count else None
    return share, not (there and _has_a_choice(problem, element))


@per_problem
def _narrowed(problem: Problem, opening: LoneOpening, weeks: tuple[int, ...]) -> LoneOpening:
    bits = sum(cell_masks.week_bits(problem.grid, week) for week in weeks)
    return opening._replace(starts=opening.starts & bits, cells=opening.cells & bits)


class PartInWeeks(Part):
    """The meetings that are surely held in `term_weeks`: one class for each of some weeks of the cycle."""

    def __init__(self, whole: Part, term_weeks: int) -> None:
        self._whole, self.term_weeks = whole, term_weeks
        self._exact: set[str] = set()
        held = whole.problem.term_weeks_of
        shares = (self._share_of(each) for each in whole.elements if held[each.id] & term_weeks)
        super().__init__(whole.musts, list(filter(None, shares)), whole.rules, whole.pins)
        self.weeks = tuple(week for week in whole.weeks if self.problem.term_weeks_on[week] & term_weeks)

    def _share_of(self, element: Element) -> Element | None:
        problem = self._whole.problem
        held = problem.term_weeks_of[element.id] & self.term_weeks
        share, is_exact = _share(
            problem, element.id, tuple([bool(held & on) for on in problem.term_weeks_on])
        )
        if is_exact:
            self._exact.add(element.id)
        return share

    def opening(self, element: Element) -> LoneOpening:
        whole = self._whole.opening(self._whole.element[element.id])
        return (
            whole
            if element is self.problem.element[element.id]
            else _narrowed(self.problem, whole, element.weeks)
        )

    def has_all_of(self, person: Person) -> bool:
        held = [(each.id, self.problem.term_weeks_of[each.id]) for each in self.problem.elements_of[person]]
        is_judged = not self.term_weeks & ~reduce(or_, (weeks for _key, weeks in held))
        return is_judged and all(key in self._exact for key, weeks in held if weeks & self.term_weeks)

    def dated(self, conflict: Conflict) -> Conflict:
        """The conflict with its term weeks, which say more than its week of the cycle."""
        term_weeks = self.term_weeks
        if conflict.week is not None:
            term_weeks &= self.problem.term_weeks_on[conflict.week]
        if term_weeks == self.problem.whole_term:
            return conflict
        return replace(conflict, week=None, term_weeks=term_weeks)
