"""Encoders for the shape of a person's day and week."""

from itertools import combinations, pairwise, product
from typing import NamedTuple

from ortools.sat.python.cp_model import IntVar

from scheduling.core.explain.encoders.registry import Clause, always, encodes
from scheduling.core.explain.model import PartModel
from scheduling.core.rules import day_shape, week_shape


class DayVariables(NamedTuple):
    busy: list[IntVar]
    open_periods: list[int]

    def among(self, periods: frozenset[int]) -> list[IntVar]:
        return [busy for period, busy in enumerate(self.busy) if not periods or period in periods]


def days_of(model: PartModel, clause: Clause) -> list[DayVariables]:
    grid, layout = model.grid, model.part.musts.layout
    closed = layout.problem.closed_cells[clause.person] if clause.person else layout.breaks
    busy = [model.any_of(meetings) for meetings in model.held(clause.lessons)]
    # The lessons cannot overlap, and saying so as a sum lets the solver count.
    model.sat.add(
        sum(busy) == sum(each.length * held for each, _start, held in model.meetings(clause.lessons))
    )
    return [
        DayVariables(
            busy[first : first + grid.periods],
            [period for period in range(grid.periods) if grid.cell(first + period) not in closed],
        )
        for first in range(0, grid.size, grid.periods)
        if grid.cell(first).week in model.weeks
    ]


def weeks_of(model: PartModel, clause: Clause) -> list[list[DayVariables]]:
    days = days_of(model, clause)
    return [days[first : first + model.grid.days] for first in range(0, len(days), model.grid.days)]


def windows_in(model: PartModel, day: DayVariables) -> list[IntVar]:
    windows = []
    for period in day.open_periods:
        before, after = model.any_of(day.busy[:period]), model.any_of(day.busy[period + 1 :])
        windows.append(model.new())
        model.sat.add_bool_or(~before, ~after, day.busy[period], windows[-1])
    return windows


@encodes(day_shape.WindowsADay, needs_fillers=always)
def _windows_a_day(model: PartModel, rule: day_shape.WindowsADay, clause: Clause) -> None:
    for day in days_of(model, clause):
        model.sat.add(sum(windows_in(model, day)) <= rule.most)


@encodes(week_shape.WindowsAWeek, needs_fillers=always)
def _windows_a_week(model: PartModel, rule: week_shape.WindowsAWeek, clause: Clause) -> None:
    for week in weeks_of(model, clause):
        model.sat.add(sum(window for day in week for window in windows_in(model, day)) <= rule.most)


@encodes(day_shape.MaxLessons)
def _max_lessons(model: PartModel, rule: day_shape.MaxLessons, clause: Clause) -> None:
    for day in days_of(model, clause):
        counted = day.among(rule.periods)
        model.sat.add(sum(counted) <= rule.most * model.any_of(counted))


@encodes(day_shape.MinLessons, needs_fillers=always)
def _min_lessons(model: PartModel, rule: day_shape.MinLessons, clause: Clause) -> None:
    for day in days_of(model, clause):
        model.sat.add(sum(day.busy) >= rule.least * (1 if rule.every_day else model.any_of(day.busy)))


@encodes(day_shape.MaxRun)
def _max_run(model: PartModel, rule: day_shape.MaxRun, clause: Clause) -> None:
    for day in days_of(model, clause):
        for first in range(len(day.busy) - rule.most):
            model.sat.add(sum(day.busy[first : first + rule.most + 1]) <= rule.most)


@encodes(day_shape.NoIsolated, needs_fillers=always)
def _no_isolated(model: PartModel, rule: day_shape.NoIsolated, clause: Clause) -> None:
    for day in days_of(model, clause):
        for period, busy in enumerate(day.busy):
            model.sat.add_bool_or(~busy, *day.among(frozenset({period - 1, period + 1})))


@encodes(week_shape.MaxDays)
def _max_days(model: PartModel, rule: week_shape.MaxDays, clause: Clause) -> None:
    for week in weeks_of(model, clause):
        model.sat.add(sum(model.any_of(day.among(rule.periods)) for day in week) <= rule.most)


@encodes(day_shape.FewDays)
def _no_days(model: PartModel, rule: day_shape.FewDays, clause: Clause) -> None:
    model.forbid(held for _each, _start, held in model.meetings(clause.lessons))


@encodes(week_shape.MinDays, needs_fillers=always)
def _min_days(model: PartModel, rule: week_shape.MinDays, clause: Clause) -> None:
    for week in weeks_of(model, clause):
        model.sat.add(sum(model.any_of(day.busy) for day in week) >= rule.least)


@encodes(week_shape.MaxSpan)
def _max_span(model: PartModel, rule: week_shape.MaxSpan, clause: Clause) -> None:
    for week in weeks_of(model, clause):
        longer = [model.new() for _day in week]
        model.sat.add(sum(longer) <= int(rule.one_longer_day))
        for day, is_longer in zip(week, longer, strict=True):
            for first, last in combinations(range(len(day.busy)), 2):
                if (excess := last - first + 1 - rule.most) > 0:
                    model.sat.add_bool_or(~day.busy[first], ~day.busy[last], *[is_longer] * (excess == 1))


@encodes(week_shape.EarlyStart, needs_fillers=always)
def _early_start(model: PartModel, rule: week_shape.EarlyStart, clause: Clause) -> None:
    for week in weeks_of(model, clause):
        late = [model.new() for _day in week]
        model.sat.add(sum(late) <= rule.second_period_days)
        for day, is_late in zip(week, late, strict=True):
            for period, excuses in zip(day.open_periods, ([is_late], []), strict=False):
                model.sat.add_bool_or(~model.any_of(day.busy), *day.busy[: period + 1], *excuses)


@encodes(week_shape.MinRest)
def _min_rest(model: PartModel, rule: week_shape.MinRest, clause: Clause) -> None:
    grid, periods = model.grid, model.grid.periods
    nights = [(one.busy, other.busy) for week in weeks_of(model, clause) for one, other in pairwise(week)]
    if rule.across_weeks:  # Every meeting counts for these nights, whatever its term weeks.
        busy = [model.any_of(meetings) for meetings in model.cycle.held(clause.lessons)]
        ends = ((week + 1) * grid.days * periods for week in model.weeks)
        nights += ((busy[end - periods : end], busy[end % grid.size :][:periods]) for end in ends)
    for today, tomorrow in nights:
        for last, first in product(range(periods), repeat=2):
            if periods - 1 - last + first < rule.least:
                model.sat.add_bool_or(~today[last], ~tomorrow[first])
