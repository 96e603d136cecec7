"""Between lessons: limits on several sets of cells, and on the students who are in a cell."""

from collections import Counter

from scheduling.core.base_problem import BaseProblem
from scheduling.core.cell_names import name_cells
from scheduling.core.grid import Cell
from scheduling.core.load import Element
from scheduling.core.rules import parameters
from scheduling.core.rules.base import Horizon, rule_kind, why_no_cells
from scheduling.core.rules.layout import Layout
from scheduling.core.rules.lesson_sets import CellsRule
from scheduling.core.text import gettext as _
from scheduling.core.text import gettext_noop, ngettext


@rule_kind
class OneSetUnused(CellsRule):
    """Of two or three sets of cells, the lessons leave one unused.

    Each cell that they use in the least used set is a breach.
    """

    kind = "one_set_unused"
    title = gettext_noop("Not all of these sets of cells")
    horizon = Horizon.CYCLE
    second_cells: frozenset[Cell] = parameters.cells(gettext_noop("The second set"))
    third_cells: frozenset[Cell] = parameters.cells(gettext_noop("The third set, if any"), optional=True)

    @property
    def cell_sets(self) -> list[frozenset[Cell]]:
        return [self.cells, self.second_cells, *filter(None, [self.third_cells])]

    def demand(self, problem: BaseProblem) -> str:
        sets = "; ".join(name_cells(problem.grid, each) for each in self.cell_sets)
        return _("leave at least one of these free: %(sets)s") % {"sets": sets}

    def finding(self, amount: int) -> str:
        return ngettext("%(n)d cell too many", "%(n)d cells too many", amount)

    def why_idle(self, problem: BaseProblem) -> str:
        return super().why_idle(problem) or max(why_no_cells(problem, each) for each in self.cell_sets)

    def amount(self, layout: Layout, elements: list[Element]) -> int:
        used = {cell for meeting in layout.meetings(elements) for cell in layout.cells(meeting)}
        return min(len(used & each) for each in self.cell_sets)


@rule_kind
class MaxStudents(CellsRule):
    """Few students have the lessons at once in any of these cells. Each one more is a breach."""

    kind = "max_students"
    title = gettext_noop("Most students at once")
    most: int = parameters.number(gettext_noop("At most"))

    def demand(self, problem: BaseProblem) -> str:
        return ngettext(
            "at most %(n)d student at once on %(cells)s",
            "at most %(n)d students at once on %(cells)s",
            self.most,
        ) % self.words(problem, self.most)

    def finding(self, amount: int) -> str:
        return ngettext("%(n)d student too many", "%(n)d students too many", amount)

    def amount(self, layout: Layout, elements: list[Element]) -> int:
        students: Counter[Cell] = Counter()
        for element in elements:
            for cell, held in self.crowding(layout, [element]).items():
                students[cell] += held * layout.problem.size_of(element)
        return sum(max(0, each - self.most) for each in students.values())
