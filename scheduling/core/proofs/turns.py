"""A part as it is in some term weeks. There its lessons clash as if none listed any, so counts apply."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce
from operator import or_

from scheduling.core import cell_masks
from scheduling.core.load import Element, Person
from scheduling.core.proofs.conflict import Conflict
from scheduling.core.proofs.part import Opening, Part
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
    if any(_has_a_choice(part, element) for element in part.elements):
        turns = (sum(each for each in classes if each & turn) for turn in weeks_of_turns(problem))
        yield from (PartInWeeks(part, each) for each in dict.fromkeys(turns) if each not in classes)


def _has_a_choice(part: Part, element: Element) -> bool:
    weeks = part.problem.weeks_of(element)
    return len(weeks) > 1 and part.problem.weekly_count(element) * len(weeks) < element.count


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
        weeks = problem.weeks_of(element)
        there = tuple(week for week in weeks if problem.held_in(element.id, week) & self.term_weeks)
        if not there or there == weeks or not _has_a_choice(self._whole, element):
            self._exact.add(element.id)
        if there == weeks:
            return element
        count = problem.weekly_count(element) * len(there)
        return replace(element, count=count, weeks=there) if count else None

    def opening(self, element: Element) -> Opening:
        whole = self._whole.opening(entire := self._whole.element[element.id])
        if element is entire:
            return whole
        bits = sum(cell_masks.week_bits(self.grid, week) for week in element.weeks)
        return whole._replace(starts=whole.starts & bits, cells=whole.cells & bits)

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
