"""Between lessons: what a set of lessons may do as a whole."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from scheduling.core.base_problem import BaseProblem
from scheduling.core.cell_names import name_cells
from scheduling.core.grid import Cell
from scheduling.core.load import Element
from scheduling.core.rules import parameters
from scheduling.core.rules.base import Breach, Family, Horizon, Rule, rule_kind, why_no_cells
from scheduling.core.rules.layout import Layout
from scheduling.core.rules.scope import Target
from scheduling.core.text import gettext as _
from scheduling.core.text import gettext_noop, ngettext


@dataclass(frozen=True, kw_only=True)
class SetRule(Rule):
    """A rule on all the meetings of the chosen lessons, or on each lesson's own meetings."""

    family = Family.BETWEEN
    targets = (Target.LESSONS,)
    each: bool = parameters.flag(gettext_noop("Apply to each lesson's own meetings"))

    @property
    def joins_lessons(self) -> bool:
        return not self.each

    def sentence(self, problem: BaseProblem) -> str:
        if not self.each:
            return super().sentence(problem)
        words = {"scope": self.scope.describe(problem), "demand": self.demand(problem)}
        return _("%(scope)s, each by itself: %(demand)s.") % words

    def sets(self, problem: BaseProblem) -> list[list[Element]]:
        elements = self.scope.lessons(problem)
        return [[element] for element in elements] if self.each else [elements] * bool(elements)

    def sets_with(self, problem: BaseProblem, lessons: Sequence[Element]) -> Iterable[list[Element]]:
        """The sets that hold any of these lessons of the scope, found without going through the rest."""
        return ([element] for element in lessons) if self.each else self.sets(problem) if lessons else ()

    def breaches(self, layout: Layout) -> Iterator[Breach]:
        for elements in self.sets_with(layout.problem, layout.lessons(self.scope)):
            yield from self.breaches_among(layout, elements)

    def breaches_among(self, layout: Layout, elements: list[Element]) -> Iterator[Breach]:
        if (amount := self.amount(layout, elements)) > 0:
            yield Breach(self, amount, tuple(layout.meetings(elements)))

    def amount(self, layout: Layout, elements: list[Element]) -> int:
        """How far the set breaks the rule, for a kind that does not list its breaches itself."""
        raise NotImplementedError


@rule_kind
class SpreadOverDays(SetRule):
    """The meetings fall on enough different days of the cycle. Each day missing is a breach."""

    kind = "spread_over_days"
    title = gettext_noop("Spread over days")
    horizon = Horizon.CYCLE
    least: int = parameters.number(gettext_noop("At least"), least=1)

    def demand(self, problem: BaseProblem) -> str:
        words = ngettext("on at least %(n)d day", "on at least %(n)d different days", self.least)
        return words % {"n": self.least}

    def finding(self, amount: int) -> str:
        return ngettext("%(n)d day too few", "%(n)d days too few", amount)

    def amount(self, layout: Layout, elements: list[Element]) -> int:
        return self.least - len(layout.days(elements)) - sum(map(layout.unplaced, elements))


@rule_kind
class SameDayLimit(SetRule):
    """Few of the meetings share a day. Each one more is a breach, and so is each pause, if forbidden."""

    kind = "same_day_limit"
    title = gettext_noop("Most on one day")
    most: int = parameters.number(gettext_noop("At most"), 1, least=1)
    back_to_back: bool = parameters.flag(gettext_noop("Those on one day follow one another at once"))

    def demand(self, problem: BaseProblem) -> str:
        if self.most == 1:
            return _("never twice in one day")
        if self.back_to_back:
            return _("at most %(n)d in one day, and then back to back") % {"n": self.most}
        return _("at most %(n)d in one day") % {"n": self.most}

    def breaches_among(self, layout: Layout, elements: list[Element]) -> Iterator[Breach]:
        if len(elements) == 1 and elements[0].count == 1:
            return
        for meetings in layout.days(elements).values():
            amount = max(0, len(meetings) - self.most)
            if self.back_to_back:
                ends = {layout.end(meeting) for meeting in meetings}
                amount += sum(meeting.cell.period not in ends for meeting in meetings) - 1
            if amount:
                yield Breach(self, amount, tuple(meetings))


@rule_kind
class Grouped(SetRule):
    """A week's meetings form one unbroken run, in any order. Breaks do not break it.

    Each further day is a breach, and so is each free or doubly used period within the run.
    """

    kind = "grouped"
    title = gettext_noop("Grouped together")

    def demand(self, problem: BaseProblem) -> str:
        return _("back to back on one day, in any order")

    def amount(self, layout: Layout, elements: list[Element]) -> int:
        days = layout.days(elements)
        holes = overlaps = 0
        for (week, day), meetings in days.items():
            busy = layout.periods(meetings)
            run = range(min(busy), max(busy))
            holes += sum(period not in busy and (week, day, period) not in layout.breaks for period in run)
            overlaps += sum(len(layout.cells(meeting)) for meeting in meetings) - len(busy)
        to_come = sum(layout.unplaced(element) * element.length for element in elements)
        return len(days) - len({week for week, _day in days}) + overlaps + max(0, holes - to_come)


@dataclass(frozen=True, kw_only=True)
class CellsRule(SetRule):
    cells: frozenset[Cell] = parameters.cells(gettext_noop("Cells"))

    def why_idle(self, problem: BaseProblem) -> str:
        return super().why_idle(problem) or why_no_cells(problem, self.cells)

    def crowding(self, layout: Layout, elements: list[Element]) -> Counter[Cell]:
        """How many of the meetings are in each of the rule's cells."""
        used = (cell for meeting in layout.meetings(elements) for cell in layout.cells(meeting))
        return Counter(cell for cell in used if cell in self.cells)

    def words(self, problem: BaseProblem, number: int) -> dict[str, Any]:
        return {"n": number, "cells": name_cells(problem.grid, self.cells)}


@rule_kind
class MaxCells(CellsRule):
    """The lessons use few of these cells. Each one more is a breach."""

    kind = "max_cells"
    title = gettext_noop("Most of these cells used")
    horizon = Horizon.CYCLE
    most: int = parameters.number(gettext_noop("At most"))

    def demand(self, problem: BaseProblem) -> str:
        return _("use at most %(n)d of the cells on %(cells)s") % self.words(problem, self.most)

    def finding(self, amount: int) -> str:
        return ngettext("%(n)d cell too many", "%(n)d cells too many", amount)

    def amount(self, layout: Layout, elements: list[Element]) -> int:
        return len(self.crowding(layout, elements)) - self.most


@rule_kind
class MinCells(CellsRule):
    """The lessons use enough of these cells. Each one missing is a breach."""

    kind = "min_cells"
    title = gettext_noop("Fewest of these cells used")
    horizon = Horizon.CYCLE
    least: int = parameters.number(gettext_noop("At least"), least=1)

    def demand(self, problem: BaseProblem) -> str:
        return _("use at least %(n)d of the cells on %(cells)s") % self.words(problem, self.least)

    def finding(self, amount: int) -> str:
        return ngettext("%(n)d cell too few", "%(n)d cells too few", amount)

    def why_idle(self, problem: BaseProblem) -> str:
        """With no cells it is always broken, which is far from idle."""
        return self.scope.why_empty(problem)

    def amount(self, layout: Layout, elements: list[Element]) -> int:
        to_come = sum(layout.unplaced(element) * element.length for element in elements)
        return self.least - len(self.crowding(layout, elements)) - to_come


@rule_kind
class MaxAtOnce(CellsRule):
    """Few of the lessons are held at once in any of these cells. Each one more is a breach."""

    kind = "max_at_once"
    title = gettext_noop("Most at once")
    most: int = parameters.number(gettext_noop("At most"))

    def demand(self, problem: BaseProblem) -> str:
        return _("at most %(n)d at once on %(cells)s") % self.words(problem, self.most)

    def finding(self, amount: int) -> str:
        return ngettext("%(n)d lesson too many", "%(n)d lessons too many", amount)

    def amount(self, layout: Layout, elements: list[Element]) -> int:
        return sum(max(0, held - self.most) for held in self.crowding(layout, elements).values())


@rule_kind
class MinAtOnce(CellsRule):
    """Enough of the lessons are held at once in each of these cells. Each one missing is a breach."""

    kind = "min_at_once"
    title = gettext_noop("Fewest at once")
    least: int = parameters.number(gettext_noop("At least"), least=1)
    allow_empty: bool = parameters.flag(gettext_noop("A cell may also have none"))

    def demand(self, problem: BaseProblem) -> str:
        if self.allow_empty:
            return _("none or at least %(n)d at once on %(cells)s") % self.words(problem, self.least)
        return _("at least %(n)d at once on %(cells)s") % self.words(problem, self.least)

    def finding(self, amount: int) -> str:
        return ngettext("%(n)d lesson too few", "%(n)d lessons too few", amount)

    def amount(self, layout: Layout, elements: list[Element]) -> int:
        held = self.crowding(layout, elements)
        cells = held if self.allow_empty else filter(layout.has_cell, self.cells)
        to_come = sum(layout.unplaced(element) * element.length for element in elements)
        return sum(max(0, self.least - held[cell]) for cell in cells) - to_come
