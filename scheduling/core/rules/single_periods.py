"""Single free periods in a week of a teacher or group, which are too short to be of use."""

from collections.abc import Iterator
from itertools import pairwise

from scheduling.core.base_problem import BaseProblem
from scheduling.core.cell_names import name_cells
from scheduling.core.grid import Cell
from scheduling.core.rules import parameters
from scheduling.core.rules.base import PEOPLE, Breach, Family, Rule, rule_kind, why_no_cells
from scheduling.core.rules.layout import Layout
from scheduling.core.rules.person_day import PersonDay
from scheduling.core.rules.week_shape import WeekRule
from scheduling.core.text import gettext as _
from scheduling.core.text import gettext_noop, ngettext


@rule_kind
class SingleWindows(Rule):
    """In a week, few of these cells are the only window between two lessons. Each one more is a breach."""

    kind = "single_windows"
    title = gettext_noop("Windows of one period")
    family = Family.SHAPE
    targets = PEOPLE
    cells: frozenset[Cell] = parameters.cells(gettext_noop("Cells"))
    most: int = parameters.number(gettext_noop("At most"), 0)

    def demand(self, problem: BaseProblem) -> str:
        words = ngettext(
            "at most %(n)d window of one period a week on %(cells)s",
            "at most %(n)d windows of one period a week on %(cells)s",
            self.most,
        )
        words = words if self.most else _("no window of one period on %(cells)s")
        return words % {"n": self.most, "cells": name_cells(problem.grid, self.cells)}

    def finding(self, amount: int) -> str:
        return ngettext("%(n)d window too many", "%(n)d windows too many", amount)

    def why_idle(self, problem: BaseProblem) -> str:
        return super().why_idle(problem) or why_no_cells(problem, self.cells)

    def breaches(self, layout: Layout) -> Iterator[Breach]:
        length = layout.grid.days
        for person in layout.people(self.scope):
            diary = layout.diary(person, self.scope)
            for week in range(layout.grid.weeks):
                days = [
                    day
                    for day in range(length)
                    for period in _single_windows(diary.shapes[week * length + day])
                    if (week, day, period) in self.cells
                ]
                if len(days) > self.most:
                    meetings = (each for day in dict.fromkeys(days) for each in diary.days[week, day])
                    yield Breach(self, len(days) - self.most, tuple(meetings), person, week)


@rule_kind
class SecondPeriodStarts(WeekRule):
    """Few days of the week start at their second open period. Each one more is a breach."""

    kind = "second_period_starts"
    title = gettext_noop("Days that start one period late")
    most: int = parameters.number(gettext_noop("At most"), 0)

    def demand(self, problem: BaseProblem) -> str:
        if not self.most:
            return _("never start at the second open period")
        return ngettext(
            "start at the second open period on at most %(n)d day a week",
            "start at the second open period on at most %(n)d days a week",
            self.most,
        ) % {"n": self.most}

    def finding(self, amount: int) -> str:
        return ngettext("%(n)d day too many", "%(n)d days too many", amount)

    def amount(self, days: list[PersonDay]) -> int:
        return sum(day.free_among(0, day.first) == 1 for day in days if day.busy) - self.most


def _single_windows(day: PersonDay) -> Iterator[int]:
    busy = [period for period in range(day.end) if day.busy >> period & 1]
    for before, after in pairwise(busy):
        free = [period for period in range(before + 1, after) if not day.closed >> period & 1]
        if len(free) == 1:
            yield free[0]
