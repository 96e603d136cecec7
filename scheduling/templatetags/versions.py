"""Small helpers for adjusting, comparing and reviewing versions."""

from collections.abc import Sequence
from html import escape

from django import template
from django.db.models import QuerySet
from django.template.defaultfilters import floatformat
from django.urls import reverse
from django.utils.safestring import mark_safe

from accounts.models import Department, User
from scheduling.core.timetable import Meeting
from scheduling.models import Comment, Lesson, Participant, Review, Timetable
from scheduling.services.cells import cell_code, lesson_url
from scheduling.services.reviews import reviews_of
from scheduling.services.sheets import Box, Entry
from scheduling.services.sheets.columns import participants_of

register = template.Library()
register.filter(cell_code)

_TONES: dict[str, str] = {
    Review.State.APPROVED: "success",
    Review.State.CHANGES_ASKED: "error",
    Review.State.CLEARED: "warning",
    Comment.Kind.SENT: "info",
    Comment.Kind.PUBLISHED: "success",
}


@register.filter
def answer_tone(state: str) -> str:
    """For the state of a review, or the kind of a comment."""
    return _TONES.get(state, "")


@register.filter
def awaited_reviews(user: User) -> QuerySet[Review]:
    unanswered = [Review.State.WAITING, Review.State.CLEARED]
    return reviews_of(user).filter(timetable__state=Timetable.State.IN_REVIEW, state__in=unanswered)


@register.filter
def sheet_url(timetable: Timetable, department: Department) -> str:
    """A head looks first at their own teachers; a faculty that has none, at its groups."""
    teaches = participants_of(timetable, Participant.Role.TEACHER, department.name).exists()
    route = "timetable-teachers" if teaches else "timetable"
    return reverse(route, args=[timetable.pk], query={"department": department.name})


@register.filter
def cells_url(lesson: Lesson) -> str:
    """The address of a grid with all the lesson's meetings marked."""
    meetings = [Meeting(lesson.key, each.cell, each.room) for each in lesson.meetings.all() if each.cell]
    return lesson_url(lesson.timetable_id, lesson.groups, lesson.teachers, meetings)


@register.filter
def cells_in(entry: Entry, box: Box) -> str:
    """The first cells of those of the entry's meetings that this box shows."""
    return " ".join(cell_code(each.cell) for each in entry.meetings if each.cell and each.week in box.weeks)


@register.filter
def spans(box: Box) -> str:
    return mark_safe(f' colspan="{box.lanes:d}" rowspan="{box.rows:d}"')  # noqa: S308


@register.filter
def as_options(names: Sequence[str], chosen: str) -> str:
    """A template's loop is too slow for the thousands of names of a large term."""
    options = (
        f'<option value="{escape(name)}"{" selected" * (name == chosen)}>{escape(name)}</option>'
        for name in names
    )
    return mark_safe("".join(options))  # noqa: S308


@register.filter
def signed(number: float) -> str:
    return ("+" if number > 0 else "−" if number < 0 else "") + floatformat(abs(round(number, 2)), "-2g")
