"""Where: how much teachers and groups walk between lessons."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from scheduling.core.base_problem import BaseProblem
from scheduling.core.load import Person
from scheduling.core.rules import parameters
from scheduling.core.rules.base import PEOPLE, Breach, Family, Rule, rule_kind
from scheduling.core.rules.day_shape import within_periods
from scheduling.core.rules.layout import Layout
from scheduling.core.text import gettext as _
from scheduling.core.text import gettext_noop, ngettext
from scheduling.core.timetable import Meeting


@dataclass(frozen=True, kw_only=True)
class WalkingRule(Rule):
    family = Family.WHERE
    targets = PEOPLE
    between: str = parameters.choice(
        gettext_noop("Walks between"), buildings=gettext_noop("Buildings"), rooms=gettext_noop("Rooms")
    )

    def walks(
        self, layout: Layout, person: Person, periods: frozenset[int] = frozenset()
    ) -> Iterator[tuple[Meeting, Meeting]]:
        """Each change of place within a day. A lesson with no known place is passed over."""
        for meetings in layout.diary(person, self.scope).days.values():
            counted = (each for each in meetings if not periods or periods & layout.periods([each]))
            places = [(self._place(layout.problem, meeting), meeting) for meeting in counted]
            for (here, one), (there, other) in pairwise(each for each in places if each[0]):
                if here != there:
                    yield one, other

    def _place(self, problem: BaseProblem, meeting: Meeting) -> str:
        if meeting.room and self.between == "buildings":
            return problem.room[meeting.room].building
        return meeting.room


@rule_kind
class MaxWalks(WalkingRule):
    """A day or week has few changes of building or room. Each one more is a breach."""

    kind = "max_walks"
    title = gettext_noop("Changes of building or room")
    most: int = parameters.number(gettext_noop("At most"))
    per: str = parameters.choice(gettext_noop("In each"), day=gettext_noop("Day"), week=gettext_noop("Week"))
    periods: frozenset[int] = parameters.periods(gettext_noop("Count only these periods"))

    def demand(self, problem: BaseProblem) -> str:
        return within_periods(problem, self._limit(), self.periods)

    def _limit(self) -> str:
        if not self.most and not self.periods:
            return _("one building all day") if self.between == "buildings" else _("one room all day")
        if self.between == "buildings":
            words = ngettext(
                "at most %(n)d change of building", "at most %(n)d changes of building", self.most
            )
        else:
            words = ngettext("at most %(n)d change of room", "at most %(n)d changes of room", self.most)
        frame = _("%(demand)s a day") if self.per == "day" else _("%(demand)s a week")
        return frame % {"demand": words % {"n": self.most}}

    def finding(self, amount: int) -> str:
        return ngettext("%(n)d change too many", "%(n)d changes too many", amount)

    def breaches(self, layout: Layout) -> Iterator[Breach]:
        for person in layout.people(self.scope):
            counted: dict[tuple[int, int | None], list[tuple[Meeting, Meeting]]] = {}
            for walk in self.walks(layout, person, self.periods):
                week, day, _period = walk[0].cell
                counted.setdefault((week, day if self.per == "day" else None), []).append(walk)
            for when, walks in counted.items():
                if len(walks) > self.most:
                    meetings = tuple(dict.fromkeys(meeting for walk in walks for meeting in walk))
                    yield Breach(self, len(walks) - self.most, meetings, person, *when)


@rule_kind
class TimeToWalk(WalkingRule):
    """A change of building or room has some periods for the walk. Each hurried one is a breach."""

    kind = "time_to_walk"
    title = gettext_noop("Time to walk")
    least: int = parameters.number(gettext_noop("At least, in periods"), 1, least=1)

    def demand(self, problem: BaseProblem) -> str:
        least = self.least
        if self.between == "buildings":
            words = ngettext("%(n)d period to change buildings", "%(n)d periods to change buildings", least)
        else:
            words = ngettext("%(n)d period to change rooms", "%(n)d periods to change rooms", least)
        return words % {"n": least}

    def breaches(self, layout: Layout) -> Iterator[Breach]:
        for person in layout.people(self.scope):
            for one, other in self.walks(layout, person):
                if layout.pause(one, other) < self.least:
                    yield Breach(self, 1, (one, other), person, *one.cell[:2])
