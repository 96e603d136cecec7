"""Start a term from a copy of another, and delete one."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from accounts.policy import Right
from scheduling import models
from scheduling.core.regridding import Consequence
from scheduling.models import Term
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.subject_rows import register_subjects
from scheduling.services.files.imports import copy_past_imports
from scheduling.services.load.frequency import keep_frequency
from scheduling.services.load.lesson_weeks import Turns, lists_term_weeks, shared_weeks
from scheduling.services.terms.breaks import drop_outside_breaks
from scheduling.services.terms.creating import create_term, require_dates
from scheduling.services.terms.holidays import outside
from scheduling.services.terms.late_weeks import drop_late_weeks, shift_late_weeks
from scheduling.services.transactions.authors import require_right
from scheduling.services.transactions.bulk import delete_rows
from scheduling.services.transactions.lock import locked
from scheduling.services.transactions.recording import changing


@transaction.atomic
def copy_term(
    source: Term,
    name: str,
    *,
    starts_on: date,
    ends_on: date,
    lessons: bool = True,
    pins: bool = False,
    tell: Callable[[Consequence], None] = lambda _loss: None,
) -> Term:
    """The grid, people, rooms and rules come along. Timetables, history and open access do not.

    `tell` hears of the listed weeks that a shorter term has no place for.
    """
    problem = whole = problem_of(source)
    if not (lessons and pins):
        problem = replace(problem, pins=())
    if not lessons:
        general = tuple(rule for rule in problem.rules if rule.scope.elements is None)
        problem = replace(problem, elements=(), inactive_elements=(), rules=general)
    require_dates(starts_on, ends_on)
    calendar = Term(**source.calendar_values() | {"starts_on": starts_on, "ends_on": ends_on})
    drop_outside_breaks(calendar)
    copy = create_term(
        name,
        starts_on=starts_on,
        ends_on=ends_on,
        time_zone=source.time_zone,
        grid=problem.grid,
        problem=problem,
        bells=source.bells,
        holidays=sorted({*source.holidays} - {*outside(source.holidays, starts_on, ends_on)}),
        weeks_off=calendar.weeks_off,
        make_up_days=calendar.make_up_days,
        hours_per_period=source.hours_per_period,
        # Listed weeks must fall on the weeks of the cycle that the lessons and their pins have.
        first_week=source.first_week if problem.lists_term_weeks else 1,
    )
    if lists_term_weeks(copy):
        with changing(copy):
            shared = shared_weeks(copy)
            shifted = shift_late_weeks(copy)
            keep_frequency(copy, shared, shared, Turns(source))
            for loss in (*shifted, *drop_late_weeks(copy)):
                tell(loss)
    register_subjects(copy, source.subjects.values_list("name", flat=True))
    copy_past_imports(source, whole, copy)
    return copy


def delete_term(term: Term) -> None:
    """For good, with its timetables and its history."""
    require_right(Right.MANAGE_TERMS)
    with locked(term):
        if term.runs.unfinished().exists():
            raise ValidationError(_("A run is working on this term. Cancel it first."), code="in_use")
        _delete_bulk_of(term)
        term.delete()


def _delete_bulk_of(term: Term) -> None:
    """Left to cascade, Django would load each of these rows, which takes minutes for a large term."""
    for model, path in (
        (models.ChangedRow, "change__term"),
        (models.Comment, "timetable__term"),
        (models.Meeting, "timetable__term"),
        (models.Lesson.participants.through, "lesson__timetable__term"),
        (models.ElementTeacher, "element__term"),
        (models.ElementGroup, "element__term"),
        (models.ElementRoom, "element__term"),
        (models.GroupPart, "whole__term"),
    ):
        model._default_manager.filter(**{path: term}).delete()
    delete_rows(models.Lesson, "timetable", term.timetables.values_list("pk", flat=True))
    for row in (models.Pin, models.Rule, models.LessonElement, models.Teacher, models.Group, models.Room):
        delete_rows(row, "term", [term.pk])
    delete_rows(models.Subject, "term", [term.pk])
