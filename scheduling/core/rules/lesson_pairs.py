"""Between lessons: how any two meetings of one week stand to each other."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations
from typing import ClassVar

from scheduling.core.base_problem import BaseProblem
from scheduling.core.load import Element
from scheduling.core.rules import parameters
from scheduling.core.rules.base import Breach, Rule, rule_kind
from scheduling.core.rules.layout import Layout
from scheduling.core.rules.lesson_sets import SameDayLimit, SetRule
from scheduling.core.text import gettext as _
from scheduling.core.text import gettext_noop, ngettext
from scheduling.core.timetable import Meeting


class PairRule(SetRule):
    within_a_day: ClassVar[bool] = False
    """Whether only two meetings of one day can break it."""

    def breaches_among(self, layout: Layout, elements: list[Element]) -> Iterator[Breach]:
        together: dict[tuple[int, ...], list[Meeting]] = defaultdict(list)
        for meeting in layout.meetings(elements):
            together[meeting.cell[: 2 if self.within_a_day else 1]].append(meeting)
        around = layout.around
        for meetings in together.values():
            for one, other in combinations(meetings, 2):
                near = around is None or one.element in around or other.element in around
                if near and (amount := self.between(layout, one, other)) > 0:
                    yield Breach(self, amount, (one, other))

    @abstractmethod
    def between(self, layout: Layout, one: Meeting, other: Meeting) -> int:
        """How far the two break the rule. They come in the order of the scope's lessons."""


@rule_kind
class DaysApart(PairRule):
    """Any two meetings are some days apart. Each day missing between two is a breach."""

    kind = "days_apart"
    title = gettext_noop("Days apart")
    least: int = parameters.number(gettext_noop("At least"), 1, least=1)
    on_one_day: str = parameters.choice(
        gettext_noop("If some do share a day"),
        any=gettext_noop("Nothing more is asked"),
        two=gettext_noop("They must be only two"),
        two_back_to_back=gettext_noop("They must be only two, back to back"),
    )

    def implied(self) -> tuple[Rule, ...]:
        if self.must or self.on_one_day == "any":
            return ()
        back_to_back = self.on_one_day == "two_back_to_back"
        return (
            SameDayLimit(scope=self.scope, id=self.id, each=self.each, most=2, back_to_back=back_to_back),
        )

    def demand(self, problem: BaseProblem) -> str:
        words = ngettext("at least %(n)d day apart", "at least %(n)d days apart", self.least)
        demand = _("on different days") if self.least == 1 else words % {"n": self.least}
        for limit in self.implied():
            return _("%(demand)s; in any case %(limit)s") % {"demand": demand, "limit": limit.demand(problem)}
        return demand

    def between(self, layout: Layout, one: Meeting, other: Meeting) -> int:
        return self.least - abs(one.cell.day - other.cell.day)


@rule_kind
class DaysWithin(PairRule):
    """Any two meetings are few days apart. Each day more between two is a breach."""

    kind = "days_within"
    title = gettext_noop("Not too many days apart")
    most: int = parameters.number(gettext_noop("At most"))

    def demand(self, problem: BaseProblem) -> str:
        if not self.most:
            return _("a week's meetings all on one day")
        return ngettext("at most %(n)d day apart", "at most %(n)d days apart", self.most) % {"n": self.most}

    def between(self, layout: Layout, one: Meeting, other: Meeting) -> int:
        return abs(one.cell.day - other.cell.day) - self.most


@rule_kind
class NoOverlap(PairRule):
    """No two meetings are held at once. Each period that two share is a breach."""

    kind = "no_overlap"
    title = gettext_noop("Never at once")
    within_a_day = True

    def demand(self, problem: BaseProblem) -> str:
        return _("never at the same time")

    def between(self, layout: Layout, one: Meeting, other: Meeting) -> int:
        return min(layout.end(one), layout.end(other)) - max(one.cell.period, other.cell.period)


@rule_kind
class PauseBetween(PairRule):
    """Two meetings on one day have some periods between them. Each one missing is a breach."""

    kind = "pause_between"
    title = gettext_noop("Pause between lessons")
    within_a_day = True
    least: int = parameters.number(gettext_noop("At least, in periods"), 1, least=1)

    def demand(self, problem: BaseProblem) -> str:
        words = ngettext("at least %(n)d period apart", "at least %(n)d periods apart", self.least)
        return words % {"n": self.least}

    def between(self, layout: Layout, one: Meeting, other: Meeting) -> int:
        return self.least - layout.pause(one, other)


@rule_kind
class Ordered(PairRule):
    """In a week, each lesson ends before the next one listed starts. Each pair out of order is a breach."""

    kind = "ordered"
    title = gettext_noop("In order")
    only_on_one_day: bool = parameters.flag(gettext_noop("Only when they share a day"))

    def demand(self, problem: BaseProblem) -> str:
        return _("in this order when on one day") if self.only_on_one_day else _("in this order")

    def between(self, layout: Layout, one: Meeting, other: Meeting) -> int:
        if one.element == other.element or (self.only_on_one_day and one.cell.day != other.cell.day):
            return 0
        return int((one.cell.day, layout.end(one)) > (other.cell.day, other.cell.period))
