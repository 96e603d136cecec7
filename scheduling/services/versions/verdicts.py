"""What `check` finds in a stored version."""

from dataclasses import replace

from scheduling.core import timetable as core
from scheduling.core.check import Verdict, check
from scheduling.core.faults import FaultKind, faults, misfits
from scheduling.core.problem import Problem
from scheduling.core.rules.layout import Layout
from scheduling.models import Timetable
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.timetable_reader import carried_to, core_timetable, judged_grid


def verdict_on(timetable: Timetable) -> tuple[Problem, Verdict]:
    """By today's load and rules. Pins bind later solves, not this version, so they are left out.

    The cells are numbered as the term's are. A meeting whose cell has gone counts as not placed.
    """
    keeps_cell = judged_grid(timetable).weekly_lessons_keep_cell == timetable.weekly_lessons_keep_cell
    problem = cached_problem(timetable.term)
    if problem.pins or not keeps_cell:
        grid = problem.grid if keeps_cell else replace(problem.grid, weekly_lessons_keep_cell=False)
        problem = replace(problem, grid=grid, pins=())
    meetings = carried_to(timetable.term, timetable).meetings
    return problem, check(
        problem, core.Timetable(tuple(each for each in meetings if each.cell in problem.grid))
    )


def first_clash(timetable: Timetable) -> str:
    """Found afresh from the stored meetings: publishing does not rely on the stored figures."""
    problem, meetings = problem_of(timetable), core_timetable(timetable).meetings
    unfit = misfits(problem, meetings)
    found = faults(Layout(problem, [each for each in meetings if each not in unfit]))
    return next((fault.sentence(problem) for fault in found if fault.kind is FaultKind.CLASH), "")
