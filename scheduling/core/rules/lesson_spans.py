"""Between lessons: how far the meetings of one week may lie from one another."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from scheduling.core.base_problem import BaseProblem
from scheduling.core.load import Element
from scheduling.core.rules import parameters
from scheduling.core.rules.base import rule_kind
from scheduling.core.rules.layout import Layout
from scheduling.core.rules.lesson_pairs import PairRule
from scheduling.core.rules.lesson_sets import SetRule
from scheduling.core.text import gettext as _
from scheduling.core.text import gettext_noop, ngettext
from scheduling.core.timetable import Meeting


@rule_kind
class PeriodsWithin(PairRule):
    """On whatever days, any two meetings lie within a few periods of the day. Each one more is a breach."""

    kind = "periods_within"
    title = gettext_noop("At about the same time of day")
    most: int = parameters.number(gettext_noop("At most, in periods"), least=1)

    def demand(self, problem: BaseProblem) -> str:
        return ngettext(
            "on any days, within the same %(n)d period",
            "on any days, within the same %(n)d periods",
            self.most,
        ) % {"n": self.most}

    def between(self, layout: Layout, one: Meeting, other: Meeting) -> int:
        return max(layout.end(one) - other.cell.period, layout.end(other) - one.cell.period) - self.most


@rule_kind
class WholeOverlap(PairRule):
    """Two meetings share all their periods or none. Each pair that shares only some is a breach."""

    kind = "whole_overlap"
    title = gettext_noop("Wholly at once, or not at all")
    within_a_day = True

    def demand(self, problem: BaseProblem) -> str:
        return _("wholly at the same time, or not at all")

    def between(self, layout: Layout, one: Meeting, other: Meeting) -> int:
        return int(layout.pause(one, other) < 0 and layout.cells(one) != layout.cells(other))


@rule_kind
class NextWithin(SetRule):
    """In a week, each meeting is followed by the next within a few days. Each longer wait is a breach."""

    kind = "next_within"
    title = gettext_noop("Not too many days until the next")
    most: int = parameters.number(gettext_noop("At most"), least=1)
    round_the_week: bool = parameters.flag(
        gettext_noop("Also from the week's last meeting round to its first")
    )

    def demand(self, problem: BaseProblem) -> str:
        demand = ngettext(
            "at most %(n)d day from each meeting to the next",
            "at most %(n)d days from each meeting to the next",
            self.most,
        ) % {"n": self.most}
        if self.round_the_week:
            return _("%(demand)s, and from the week's last to its first") % {"demand": demand}
        return demand

    def amount(self, layout: Layout, elements: list[Element]) -> int:
        return sum(wait > self.most for wait in self._waits(layout, elements)) - sum(
            map(layout.unplaced, elements)
        )

    def _waits(self, layout: Layout, elements: list[Element]) -> Iterator[int]:
        weeks: dict[int, list[int]] = defaultdict(list)
        for (week, day), meetings in layout.days(elements).items():
            weeks[week] += [day] * len(meetings)
        for days in weeks.values():
            yield from (later - day for day, later in pairwise(days))
            if self.round_the_week and len(days) > 1:
                yield days[0] + layout.grid.days - days[-1]
