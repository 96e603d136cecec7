"""Between lessons: how any two meetings of one week stand to each other."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations
from typing import ClassVar

from scheduling.core.base_problem import BaseProblem
from scheduling.core.labels import kind_name
from scheduling.core.load import Element, Person, Role
from scheduling.core.rules import parameters
from scheduling.core.rules.base import Breach, Horizon, Rule, rule_kind
from scheduling.core.rules.layout import Layout
from scheduling.core.rules.lesson_sets import SameDayLimit, SetRule
from scheduling.core.rules.memo import per_problem
from scheduling.core.text import gettext as _
from scheduling.core.text import gettext_noop, ngettext
from scheduling.core.timetable import Meeting


class PairRule(SetRule):
    horizon = Horizon.MEETINGS
    within_a_day: ClassVar[bool] = False
    """Whether only two meetings of one day can break it."""

    def why_idle(self, problem: BaseProblem) -> str:
        return super().why_idle(problem) or self._why_no_pair(problem)

    def _why_no_pair(self, problem: BaseProblem) -> str:
        has_pair = any(sum(each.count for each in elements) > 1 for elements in self.sets(problem))
        return "" if has_pair else _("It has only one meeting to judge, and needs two.")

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

    def _why_no_pair(self, problem: BaseProblem) -> str:
        has_pair = not self.each and len(self.scope.ids(problem)) > 1
        return "" if has_pair else _("It has only one lesson to judge, and needs two.")

    def between(self, layout: Layout, one: Meeting, other: Meeting) -> int:
        if one.element == other.element or (self.only_on_one_day and one.cell.day != other.cell.day):
            return 0
        return int((one.cell.day, layout.end(one)) > (other.cell.day, other.cell.period))


@rule_kind
class KindBeforeKind(Ordered):
    """In a week, students have a subject's lessons of one kind before those of another.

    Each pair of meetings out of order is a breach.
    """

    kind = "kind_before_kind"
    title = gettext_noop("Lectures before practicals")
    each: bool = False  # Not a parameter here: the sets are always pairs.
    first_kind: str = parameters.lesson_kind(gettext_noop("The kind that comes first"), "lecture")
    later_kind: str = parameters.lesson_kind(gettext_noop("The kind that comes later"), "practical")

    @property
    def joins_lessons(self) -> bool:
        return False

    def reach(self, problem: BaseProblem) -> frozenset[str]:
        return frozenset(_pairs_of(problem, self))

    def sets(self, problem: BaseProblem) -> list[list[Element]]:
        return list(self.sets_with(problem, self.scope.lessons(problem)))

    def sets_with(self, problem: BaseProblem, lessons: Sequence[Element]) -> Iterable[list[Element]]:
        pairs_of = _pairs_of(problem, self)
        pairs = dict.fromkeys(pair for each in lessons for pair in pairs_of.get(each.id, ()))
        return ([problem.element[key] for key in pair] for pair in pairs)

    def demand(self, problem: BaseProblem) -> str:
        first, later = (kind_name(each) or _("any other kind") for each in (self.first_kind, self.later_kind))
        if self.only_on_one_day:
            words = _("in each subject, %(first)s before %(later)s when on one day")
        else:
            words = _("in each subject, %(first)s before %(later)s")
        return words % {"first": first, "later": later}

    def _why_no_pair(self, problem: BaseProblem) -> str:
        return "" if self.reach(problem) else _("No students have lessons of both kinds in one subject.")


@per_problem
def _pairs_of(problem: BaseProblem, rule: KindBeforeKind) -> Mapping[str, list[tuple[str, str]]]:
    """For each lesson's id, the pairs that it is in: two lessons of one subject that share students."""
    if rule.first_kind == rule.later_kind:
        return {}

    def courses(kind: str, other: str | None) -> Iterator[tuple[str, tuple[str, Person]]]:
        for each in rule.scope.lessons(problem):
            if each.subject and each.kind != other and kind in ("", each.kind):
                students = (person for person in problem.people_of[each.id] if person.role is Role.GROUP)
                yield from ((each.id, (each.subject, person)) for person in students)

    firsts = defaultdict(list)
    for key, course in courses(rule.first_kind, rule.later_kind or None):
        firsts[course].append(key)
    laters = courses(rule.later_kind, rule.first_kind or None)
    found = defaultdict(list)
    for pair in dict.fromkeys((first, key) for key, course in laters for first in firsts[course]):
        for key in pair:
            found[key].append(pair)
    return dict(found)
