"""What `check` finds in a stored version."""

from dataclasses import replace

from scheduling.core import timetable as core
from scheduling.core.adjusting.fitting import fitted
from scheduling.core.check import Verdict, check
from scheduling.core.faults import FaultKind, faults, misfits
from scheduling.core.problem import Problem
from scheduling.core.rules.layout import Layout
from scheduling.core.rules.memo import per_problem
from scheduling.models import Timetable
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.timetable_reader import carried_to, core_timetable, judged_grid


def judging_problem(timetable: Timetable) -> Problem:
    """Today's load and rules. Pins bind later solves, not this version, so they are left out."""
    keeps_cell = judged_grid(timetable).weekly_lessons_keep_cell == timetable.weekly_lessons_keep_cell
    problem = cached_problem(timetable.term)
    return _unpinned(problem, keeps_cell) if problem.pins or not keeps_cell else problem


@per_problem
def _unpinned(problem: Problem, keeps_cell: bool) -> Problem:
    grid = problem.grid if keeps_cell else replace(problem.grid, weekly_lessons_keep_cell=False)
    return replace(problem, grid=grid, pins=())


def verdict_on(timetable: Timetable) -> tuple[Problem, Verdict]:
    """By today's load and rules, in the term's cells. A meeting whose cell has gone counts as not placed."""
    problem = judging_problem(timetable)
    meetings = carried_to(timetable.term, timetable).meetings
    return problem, check(
        problem, core.Timetable(tuple(each for each in meetings if each.cell in problem.grid))
    )


def first_clash(timetable: Timetable) -> str:
    """Found afresh from the stored meetings: publishing does not rely on the stored figures."""
    return _first_clash(problem_of(timetable), core_timetable(timetable))


def first_clash_today(timetable: Timetable) -> str:
    """Among its meetings as they stand, but with the people and lengths that the load now gives them."""
    problem = judging_problem(timetable)
    return _first_clash(problem, fitted(problem, carried_to(timetable.term, timetable), ()))


def _first_clash(problem: Problem, timetable: core.Timetable) -> str:
    meetings = timetable.meetings
    unfit = misfits(problem, meetings)
    found = faults(Layout(problem, [each for each in meetings if each not in unfit]))
    return next((fault.sentence(problem) for fault in found if fault.kind is FaultKind.CLASH), "")
