"""The term weeks in classes that hold the same lessons. A set of classes is a mask."""

from collections.abc import Iterable, Iterator
from functools import cache, reduce
from math import gcd, lcm
from operator import or_

import numpy as np

from scheduling.core.problem import Problem
from scheduling.core.term_weeks import alike_weeks


class WeekClasses:
    """A load that lists no term weeks has one class for each week of the cycle, and a scale of 1."""

    def __init__(self, problem: Problem) -> None:
        classes = [(week, each) for week, own in enumerate(problem.week_classes) for each in own]
        parts = [(each.bit_count(), problem.term_weeks_on[week].bit_count()) for week, each in classes]
        # As a kernel has them: the sixty-fourth is the sign.
        self._bits: list[int] = (1 << np.arange(len(classes), dtype=np.int64)).tolist()
        self.scale = lcm(*(whole // gcd(part, whole) for part, whole in parts))
        """Every cost is this many times greater, so that a mean over term weeks is a whole number."""
        self.shares = [self.scale * part // whole for part, whole in parts]
        """For each class, its part of the term weeks on its week of the cycle. Those add up to the scale."""
        self.share = cache(self._share)
        self._on_each_week = cache(lambda own: tuple(self.share(own & each) for each in self.on_week))

        @cache
        def classes_in(term_weeks: int) -> int:
            return sum(bit for bit, (_, each) in zip(self._bits, classes, strict=True) if each & term_weeks)

        self.every = sum(self._bits)
        self.on_week = [classes_in(term_weeks) for term_weeks in problem.term_weeks_on]
        self.of = {key: classes_in(term_weeks) for key, term_weeks in problem.term_weeks_of.items()}
        """For each element's id, the classes in which it may be held."""
        self.share_cells = problem.lists_term_weeks and any(
            self.on_week[week] & ~self.of[each.id]
            for each in problem.elements
            for week in problem.weeks_of(each)
        )
        """Whether any meeting leaves its cell free in some term week."""

    def _share(self, classes: int) -> int:
        return sum(share for bit, share in zip(self._bits, self.shares, strict=True) if bit & classes)

    def weekly_shares(self, element_id: str) -> tuple[int, ...]:
        """What a meeting of the element counts for on each week of the cycle."""
        return self._on_each_week(self.of[element_id])

    def alike_for(self, element_ids: Iterable[str]) -> Iterator[tuple[int, int]]:
        """Each week of the cycle with the classes on it that hold the same of these elements, if any."""
        lessons = {self.of[key] for key in element_ids}
        used = reduce(or_, lessons, 0)
        for week, classes in enumerate(self.on_week):
            yield from ((week, each) for each in alike_weeks(classes & used, lessons) if each)
