"""Between lessons: lessons that are tied to one another, or to the edge of a day."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from itertools import combinations, pairwise, product

from scheduling.core.base_problem import BaseProblem
from scheduling.core.load import Element, Person, Role
from scheduling.core.rules import parameters
from scheduling.core.rules.base import PEOPLE, Breach, Family, Horizon, Rule, rule_kind
from scheduling.core.rules.layout import Layout
from scheduling.core.rules.scope import Target
from scheduling.core.text import gettext as _
from scheduling.core.text import gettext_noop, ngettext
from scheduling.core.timetable import Meeting


class TieRule(Rule):
    """Of two tied lessons, each meeting of the rarer one has a partner among the other's.

    Each meeting without one is a breach, unless a meeting of the other is still to be placed.
    """

    family = Family.BETWEEN
    targets = (Target.LESSONS,)
    horizon = Horizon.CYCLE

    @property
    def joins_lessons(self) -> bool:
        return True

    def why_idle(self, problem: BaseProblem) -> str:
        is_alone = len(self.scope.ids(problem)) == 1
        return _("It has only one lesson to judge, and needs two.") if is_alone else super().why_idle(problem)

    def pairs(self, problem: BaseProblem) -> Iterable[tuple[Element, Element]]:
        return combinations(self.scope.lessons(problem), 2)

    def breaches(self, layout: Layout) -> Iterator[Breach]:
        for first, second in filter(layout.concerns, self.pairs(layout.problem)):
            firsts, seconds = layout.meetings([first]), layout.meetings([second])
            if first.count <= second.count:
                alone = [a for a in firsts if not any(self.partners(layout, a, b) for b in seconds)]
                amount = len(alone) - layout.unplaced(second)
            else:
                alone = [b for b in seconds if not any(self.partners(layout, a, b) for a in firsts)]
                amount = len(alone) - layout.unplaced(first)
            if amount > 0:
                yield Breach(self, amount, (*firsts, *seconds))

    @abstractmethod
    def partners(self, layout: Layout, first: Meeting, second: Meeting) -> bool: ...


@rule_kind
class SameStart(TieRule):
    """The lessons start in the same cell. Each meeting without a partner is a breach."""

    kind = "same_start"
    title = gettext_noop("Same start")

    def demand(self, problem: BaseProblem) -> str:
        return _("start at the same time")

    def partners(self, layout: Layout, first: Meeting, second: Meeting) -> bool:
        return first.cell == second.cell


@rule_kind
class SameDay(TieRule):
    """The lessons are held on the same day. Each meeting without a partner is a breach."""

    kind = "same_day"
    title = gettext_noop("Same day")

    def demand(self, problem: BaseProblem) -> str:
        return _("on the same day")

    def partners(self, layout: Layout, first: Meeting, second: Meeting) -> bool:
        return first.cell[:2] == second.cell[:2]


@rule_kind
class SamePeriod(TieRule):
    """The lessons start at the same period, on whatever day. Each meeting without a partner is a breach."""

    kind = "same_period"
    title = gettext_noop("Same period")

    def demand(self, problem: BaseProblem) -> str:
        return _("start at the same period of the day")

    def partners(self, layout: Layout, first: Meeting, second: Meeting) -> bool:
        return first.cell.period == second.cell.period


@rule_kind
class Consecutive(TieRule):
    """Each lesson starts as the one listed before it ends. Only a break may lie between them."""

    kind = "consecutive"
    title = gettext_noop("One after the other")

    def pairs(self, problem: BaseProblem) -> Iterable[tuple[Element, Element]]:
        return pairwise(self.scope.lessons(problem))

    def demand(self, problem: BaseProblem) -> str:
        return _("back to back, in this order")

    def partners(self, layout: Layout, first: Meeting, second: Meeting) -> bool:
        week, day, start = second.cell
        return (
            first.cell[:2] == (week, day)
            and layout.end(first) <= start
            and all((week, day, period) in layout.breaks for period in range(layout.end(first), start))
        )


@rule_kind
class EdgeOfDay(Rule):
    """The lessons end, or begin, the day of their groups or teachers. Each that does not is a breach."""

    kind = "edge_of_day"
    title = gettext_noop("Last or first of the day")
    family = Family.BETWEEN
    targets = (Target.LESSONS,)
    edge: str = parameters.choice(
        gettext_noop("Place"), last=gettext_noop("Last"), first=gettext_noop("First")
    )
    whose: str = parameters.choice(
        gettext_noop("In the day of"), group=gettext_noop("Its groups"), teacher=gettext_noop("Its teachers")
    )

    def demand(self, problem: BaseProblem) -> str:
        if self.whose == Role.GROUP:
            return _("last in the groups' day") if self.edge == "last" else _("first in the groups' day")
        return _("last in the teachers' day") if self.edge == "last" else _("first in the teachers' day")

    @property
    def joins_lessons(self) -> bool:
        return True

    def reach(self, problem: BaseProblem) -> frozenset[str]:
        people = {person for each in self.scope.lessons(problem) for person in self._people(problem, each)}
        return frozenset(each.id for person in people for each in problem.elements_of[person])

    def _people(self, problem: BaseProblem, element: Element) -> list[Person]:
        return [person for person in problem.people_of[element.id] if person.role == self.whose]

    def breaches(self, layout: Layout) -> Iterator[Breach]:
        for element in self.scope.lessons(layout.problem):
            people = self._people(layout.problem, element)
            if not any(person in layout.near_people for person in people):
                continue
            for meeting in layout.meetings([element]):
                days = (layout.diary(person).days[meeting.cell[:2]] for person in people)
                edges = dict.fromkeys(day[-1 if self.edge == "last" else 0] for day in days)
                if beyond := [edge for edge in edges if edge.cell != meeting.cell]:
                    yield Breach(self, 1, (meeting, *beyond))


@rule_kind
class EitherEdge(EdgeOfDay):
    """The lessons begin or end the day of each of their groups or teachers.

    Each for whom one does neither is a breach.
    """

    kind = "either_edge"
    title = gettext_noop("Not in the middle of the day")
    edge: str = ""  # Not a parameter here: either will do.

    def demand(self, problem: BaseProblem) -> str:
        if self.whose == Role.GROUP:
            return _("either first or last in the groups' day")
        return _("either first or last in the teachers' day")

    def breaches(self, layout: Layout) -> Iterator[Breach]:
        for element in self.scope.lessons(layout.problem):
            people = (each for each in self._people(layout.problem, element) if each in layout.near_people)
            for person, meeting in product(people, layout.meetings([element])):
                day = layout.diary(person).days[meeting.cell[:2]]
                if meeting.cell not in (day[0].cell, day[-1].cell):
                    yield Breach(self, 1, (meeting, day[0], day[-1]), person, *meeting.cell[:2])


@rule_kind
class PauseBetweenTags(Rule):
    """A lesson with one tag is not soon followed by one with another. Each such pair is a breach."""

    kind = "pause_between_tags"
    title = gettext_noop("Pause between two tags")
    family = Family.BETWEEN
    targets = PEOPLE
    horizon = Horizon.MEETINGS
    first_tag: str = parameters.tag(gettext_noop("After the tag"))
    second_tag: str = parameters.tag(gettext_noop("Before the tag"))
    least: int = parameters.number(gettext_noop("At least, in periods"), 1, least=1)

    def demand(self, problem: BaseProblem) -> str:
        return ngettext(
            "at least %(n)d period after “%(first)s” before “%(second)s”",
            "at least %(n)d periods after “%(first)s” before “%(second)s”",
            self.least,
        ) % {"n": self.least, "first": self.first_tag, "second": self.second_tag}

    def why_idle(self, problem: BaseProblem) -> str:
        used = {tag for each in self.scope.lessons(problem) for tag in each.tags}
        for tag in (self.first_tag, self.second_tag) if self.reach(problem) else ():
            if tag not in used:
                return _("None of its lessons has the tag “%(name)s”.") % {"name": tag}
        return super().why_idle(problem)

    def breaches(self, layout: Layout) -> Iterator[Breach]:
        problem = layout.problem
        for person in layout.people(self.scope):
            for (week, day), meetings in layout.diary(person, self.scope).days.items():
                for one, later in combinations(meetings, 2):
                    if (
                        self.first_tag in problem.element[one.element].tags
                        and self.second_tag in problem.element[later.element].tags
                        and layout.pause(one, later) < self.least
                    ):
                        yield Breach(self, 1, (one, later), person, week, day)
