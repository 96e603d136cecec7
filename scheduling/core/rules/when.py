"""When: the cells that lessons may use."""

from abc import abstractmethod
from collections.abc import Iterator
from typing import ClassVar

from scheduling.core.base_problem import BaseProblem
from scheduling.core.cell_names import name_cells
from scheduling.core.grid import Cell
from scheduling.core.rules import parameters
from scheduling.core.rules.base import PEOPLE, Breach, Family, Horizon, Rule, rule_kind, why_no_cells
from scheduling.core.rules.layout import Layout
from scheduling.core.rules.scope import Target
from scheduling.core.text import gettext as _
from scheduling.core.text import gettext_noop
from scheduling.core.timetable import Meeting


class MeetingRule(Rule):
    """A rule that judges each meeting alone."""

    family = Family.WHEN
    horizon = Horizon.MEETINGS
    targets: ClassVar[tuple[Target, ...]] = (Target.LESSONS, *PEOPLE)

    def breaches(self, layout: Layout) -> Iterator[Breach]:
        for meeting in layout.meetings(layout.lessons(self.scope)):
            if amount := self.amount(layout, meeting):
                yield Breach(self, amount, (meeting,))

    @abstractmethod
    def amount(self, layout: Layout, meeting: Meeting) -> int: ...


@rule_kind
class Closed(MeetingRule):
    """No lesson uses these cells. Each period in one is a breach."""

    kind = "closed"
    title = gettext_noop("Closed cells")
    cells: frozenset[Cell] = parameters.cells(gettext_noop("Cells"))

    def demand(self, problem: BaseProblem) -> str:
        return not_on(problem, self.cells, must=self.must)

    def why_idle(self, problem: BaseProblem) -> str:
        return super().why_idle(problem) or why_no_cells(problem, self.cells)

    def amount(self, layout: Layout, meeting: Meeting) -> int:
        return len(self.cells.intersection(layout.cells(meeting)))


@rule_kind
class Break(Closed):
    """A pause for everyone. As a must it is no window, and lessons on its two sides are consecutive."""

    kind = "break"
    title = gettext_noop("Break")
    targets = (Target.LESSONS,)

    def demand(self, problem: BaseProblem) -> str:
        return _("a break on %(cells)s") % {"cells": name_cells(problem.grid, self.cells)}


@rule_kind
class OnlyIn(MeetingRule):
    """Lessons use only these cells. Each period outside them is a breach."""

    kind = "only_in"
    title = gettext_noop("Preferred cells")
    cells: frozenset[Cell] = parameters.cells(gettext_noop("Cells"))

    def demand(self, problem: BaseProblem) -> str:
        return only_on(problem, self.cells, must=self.must)

    def amount(self, layout: Layout, meeting: Meeting) -> int:
        return sum(cell not in self.cells for cell in layout.cells(meeting))


@rule_kind
class StartsIn(MeetingRule):
    """Lessons start in one of these cells. Each that does not is a breach."""

    kind = "starts_in"
    title = gettext_noop("Starting cells")
    cells: frozenset[Cell] = parameters.cells(gettext_noop("Cells"))

    def demand(self, problem: BaseProblem) -> str:
        words = _("start on %(cells)s") if self.must else _("preferably start on %(cells)s")
        return words % {"cells": name_cells(problem.grid, self.cells)}

    def amount(self, layout: Layout, meeting: Meeting) -> int:
        return int(meeting.cell not in self.cells)


@rule_kind
class EarlyPeriods(MeetingRule):
    """Early periods come before late ones. Each period of the day before a lesson is a breach."""

    kind = "early_periods"
    title = gettext_noop("Early periods first")
    unavoidable = True

    def demand(self, problem: BaseProblem) -> str:
        return _("early periods before late ones")

    def amount(self, layout: Layout, meeting: Meeting) -> int:
        return meeting.cell.period


def not_on(problem: BaseProblem, cells: frozenset[Cell], *, must: bool) -> str:
    words = _("not on %(cells)s") if must else _("preferably not on %(cells)s")
    return words % {"cells": name_cells(problem.grid, cells)}


def only_on(problem: BaseProblem, cells: frozenset[Cell], *, must: bool) -> str:
    words = _("only on %(cells)s") if must else _("preferably on %(cells)s")
    return words % {"cells": name_cells(problem.grid, cells)}
