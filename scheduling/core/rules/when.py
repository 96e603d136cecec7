"""When: the cells that lessons may use."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, ClassVar

from scheduling.core.cell_names import name_cells
from scheduling.core.grid import Cell
from scheduling.core.load import Person
from scheduling.core.problem import Problem
from scheduling.core.rules import parameters
from scheduling.core.rules.base import PEOPLE, Breach, Family, Rule, rule_kind
from scheduling.core.rules.memo import per_problem
from scheduling.core.rules.scope import Scope, Target
from scheduling.core.text import gettext as _
from scheduling.core.text import gettext_noop
from scheduling.core.timetable import Meeting

if TYPE_CHECKING:
    from scheduling.core.rules.layout import Layout


class MeetingRule(Rule):
    """A rule that judges each meeting alone."""

    family = Family.WHEN
    targets: ClassVar[tuple[Target, ...]] = (Target.LESSONS, *PEOPLE)

    def breaches(self, layout: "Layout") -> Iterator[Breach]:
        for meeting in layout.meetings(layout.lessons(self.scope)):
            if amount := self.amount(layout, meeting):
                yield Breach(self, amount, (meeting,))

    @abstractmethod
    def amount(self, layout: "Layout", meeting: Meeting) -> int: ...


@rule_kind
class Closed(MeetingRule):
    """No lesson uses these cells. Each period in one is a breach."""

    kind = "closed"
    title = gettext_noop("Closed cells")
    cells: frozenset[Cell] = parameters.cells(gettext_noop("Cells"))

    def demand(self, problem: Problem) -> str:
        return _("not on %(cells)s") % {"cells": name_cells(problem.grid, self.cells)}

    def amount(self, layout: "Layout", meeting: Meeting) -> int:
        return len(self.cells.intersection(layout.cells(meeting)))


@rule_kind
class Break(Closed):
    """A pause for everyone. As a must it is no window, and lessons on its two sides are consecutive."""

    kind = "break"
    title = gettext_noop("Break")
    targets = (Target.LESSONS,)

    def demand(self, problem: Problem) -> str:
        return _("a break on %(cells)s") % {"cells": name_cells(problem.grid, self.cells)}


@rule_kind
class OnlyIn(MeetingRule):
    """Lessons use only these cells. Each period outside them is a breach."""

    kind = "only_in"
    title = gettext_noop("Preferred cells")
    cells: frozenset[Cell] = parameters.cells(gettext_noop("Cells"))

    def demand(self, problem: Problem) -> str:
        return _("only on %(cells)s") % {"cells": name_cells(problem.grid, self.cells)}

    def amount(self, layout: "Layout", meeting: Meeting) -> int:
        return sum(cell not in self.cells for cell in layout.cells(meeting))


@rule_kind
class StartsIn(MeetingRule):
    """Lessons start in one of these cells. Each that does not is a breach."""

    kind = "starts_in"
    title = gettext_noop("Starting cells")
    cells: frozenset[Cell] = parameters.cells(gettext_noop("Cells"))

    def demand(self, problem: Problem) -> str:
        return _("start on %(cells)s") % {"cells": name_cells(problem.grid, self.cells)}

    def amount(self, layout: "Layout", meeting: Meeting) -> int:
        return int(meeting.cell not in self.cells)


@rule_kind
class EarlyPeriods(MeetingRule):
    """Early periods come before late ones. Each period of the day before a lesson is a breach."""

    kind = "early_periods"
    title = gettext_noop("Early periods first")
    unavoidable = True

    def demand(self, problem: Problem) -> str:
        return _("early periods before late ones")

    def amount(self, layout: "Layout", meeting: Meeting) -> int:
        return meeting.cell.period


@per_problem
def break_cells(problem: Problem) -> frozenset[Cell]:
    rules = (rule for rule in problem.rules_in_force if isinstance(rule, Break))
    return frozenset(cell for rule in rules if rule.must and rule.scope == Scope() for cell in rule.cells)


@per_problem
def closed_cells(problem: Problem) -> Mapping[Person, frozenset[Cell]]:
    """For each person, the breaks and the cells that a must closes to them. These are never windows."""
    own: dict[Person, list[frozenset[Cell]]] = defaultdict(list)
    for rule in problem.rules_in_force:
        if isinstance(rule, Closed) and rule.must:
            for person in rule.scope.people(problem):
                if len(rule.scope.lessons_of(problem, person)) == len(problem.elements_of[person]):
                    own[person].append(rule.cells)
    breaks = break_cells(problem)
    return {person: breaks.union(*own[person]) if person in own else breaks for person in problem.elements_of}
