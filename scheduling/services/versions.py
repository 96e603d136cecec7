"""Name, copy and delete a term's timetables."""

from dataclasses import replace

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from scheduling.core import timetable as core
from scheduling.core.adjusting.fitting import fitted
from scheduling.core.check import Verdict, check
from scheduling.core.problem import Problem
from scheduling.models import Lesson, Meeting, Timetable
from scheduling.services.bulk import delete_rows, storable
from scheduling.services.changes import changing, locked, require_version
from scheduling.services.problems import cached_problem
from scheduling.services.timetables import carried_to, judged_grid, store_timetable

LONGEST_NAME = 200


def rename_timetable(timetable: Timetable, name: str) -> None:
    """A name is only a label, so a published version can be given one too."""
    with changing(timetable.term, outdates=False):
        require_version(timetable, None)
        timetable.name = _clean(name)
        timetable.save(update_fields=["name"])


def copy_timetable(timetable: Timetable, *, user: User, name: str = "") -> Timetable:
    """A new draft of today's load. New lessons, and those that no longer fit their cell, are in its tray."""
    term = timetable.term
    with locked(term):
        require_version(timetable, None)
        problem = cached_problem(term)
        meetings = fitted(problem, carried_to(term, timetable))
        verdict = check(replace(problem, pins=()), meetings)
        return store_timetable(
            term, problem, meetings, verdict, name=_clean(name), based_on=timetable, created_by=user
        )


def delete_draft(timetable: Timetable) -> None:
    with locked(timetable.term):
        require_version(timetable, None)
        if timetable.is_frozen:
            raise ValidationError(_("A version that has been published is kept for good."), code="frozen")
        if timetable.later_runs.filter(finished_at=None).exists():
            raise ValidationError(_("A run is working from this draft. Stop it first."), code="in_use")
        # Django would load every row of these before deleting it.
        Meeting.objects.filter(timetable=timetable).delete()
        timetable.comments.all().delete()
        lessons = list(timetable.lessons.values_list("pk", flat=True))
        delete_rows(Lesson.participants.through, "lesson", lessons)
        delete_rows(Lesson, "id", lessons)
        timetable.delete()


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


def _clean(name: str) -> str:
    return storable(name.strip(), LONGEST_NAME)
