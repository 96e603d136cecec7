"""Send a draft to the department heads, and their comments and answers."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import needs, user_of
from accounts.models import Department
from accounts.policy import Right
from scheduling.forms.versions.reviews import AnswerForm, CommentForm, SendForm
from scheduling.models import Lesson, Participant, Review, Timetable
from scheduling.services.published.sheets.columns import participants_of
from scheduling.services.versions import reviews
from scheduling.services.versions.discussion import remarks
from scheduling.views.common import (
    UNPROCESSABLE,
    errors_shown_on,
    find_timetable,
    page_of,
    refusals_as_messages,
)
from scheduling.views.versions.page import tells_of_deletion, version_page


@needs(Right.SEE_DRAFTS)
def review_page(request: HttpRequest, timetable_id: int) -> HttpResponse:
    return _review_page(request, find_timetable(request, timetable_id))


@needs(Right.SEND_FOR_REVIEW)
@require_POST
def send(request: HttpRequest, timetable_id: int) -> HttpResponse:
    timetable, form = find_timetable(request, timetable_id), SendForm(request.POST, auto_id="send-%s")
    if form.is_valid():
        with errors_shown_on(form):
            reviews.send_for_review(timetable, user=user_of(request), **form.cleaned_data)
            return _done(request, timetable, _("Sent. The heads see it when they next open Setka."))
    return _review_page(request, timetable, form=form, send_form=form)


@needs(Right.SEND_FOR_REVIEW)
@require_POST
def withdraw(request: HttpRequest, timetable_id: int) -> HttpResponse:
    timetable = find_timetable(request, timetable_id)
    with refusals_as_messages(request):
        reviews.withdraw_from_review(timetable)
    return redirect("timetable-review", timetable.pk)


@needs(Right.SEE_DRAFTS)
@require_POST
def answer(request: HttpRequest, timetable_id: int, department_id: int) -> HttpResponse:
    """A comment that was typed beside the answer, and not yet added, comes with it."""
    timetable, form = find_timetable(request, timetable_id), AnswerForm(request.POST)
    department = get_object_or_404(Department, pk=department_id)
    reviews.require_review(timetable, department, user_of(request))
    if typed := request.POST.get("comment", "").strip():
        unsent = CommentForm({"text": typed, "cell": request.POST.get("cell")}, auto_id="comment-%s")
        _add_comment(request, timetable, unsent)
        if unsent.errors:
            return _review_page(
                request,
                timetable,
                form=unsent,
                comment_form=unsent,
                answer_form=form,
                answered_for=department,
            )
    if form.is_valid():
        with errors_shown_on(form):
            review = reviews.answer_review(timetable, department, user=user_of(request), **form.cleaned_data)
            return _done(request, timetable, f"{department}: {review.get_state_display()}.")
    return _review_page(request, timetable, form=form, answer_form=form, answered_for=department)


@needs(Right.SEE_DRAFTS)
@require_POST
@tells_of_deletion
def comment(request: HttpRequest, timetable_id: int) -> HttpResponse:
    """On the whole, from the review page; or, with `lesson`, from the grid's panel."""
    timetable = find_timetable(request, timetable_id)
    reviews.require_voice(timetable, user_of(request))
    form = CommentForm(request.POST, auto_id="comment-%s")
    if lesson := _add_comment(request, timetable, form):
        fresh = (
            None if form.errors else CommentForm(auto_id="comment-%s", initial={"cell": form["cell"].data})
        )
        context = lesson_discussion(request, timetable, lesson, fresh or form)
        status = UNPROCESSABLE if form.errors else 200
        return render(request, "scheduling/reviews/lesson_comments.html", context, status=status)
    if form.errors:
        return _review_page(request, timetable, form=form, comment_form=form)
    return redirect("timetable-review", timetable.pk)


def _add_comment(request: HttpRequest, timetable: Timetable, form: CommentForm) -> Lesson | None:
    """Returns the lesson that it is on, also if the form is refused."""
    key = request.POST.get("lesson", "").replace("\0", "")
    lesson = get_object_or_404(timetable.lessons, key=key) if key else None
    if form.is_valid():
        with errors_shown_on(form):
            reviews.add_comment(timetable, user=user_of(request), lesson=lesson, **form.cleaned_data)
    return lesson


def lesson_discussion(
    request: HttpRequest, timetable: Timetable, lesson: Lesson, form: CommentForm
) -> dict[str, Any]:
    """What reviews/lesson_comments.html needs."""
    comments = lesson.comments.select_related("author").prefetch_related("lesson__meetings")
    return {
        "timetable": timetable,
        "lesson": lesson,
        "remarks": remarks(timetable, comments),
        "comment_form": form,
        "may_comment": reviews.may_comment(timetable, user_of(request)),
    }


def awaited_reviews(request: HttpRequest) -> list[tuple[Review, str]]:
    """What reviews/awaited.html needs: each review that this person has yet to answer, and where to look."""
    unanswered = [Review.State.WAITING, Review.State.CLEARED]
    own = reviews.reviews_of(user_of(request))
    awaited = own.filter(timetable__state=Timetable.State.IN_REVIEW, state__in=unanswered)
    return [(each, _sheet_url(each.timetable, each.department.name)) for each in awaited]


def _sheet_url(timetable: Timetable, department: str) -> str:
    """A head looks first at their own teachers; a faculty that has none, at its groups."""
    teaches = participants_of(timetable, Participant.Role.TEACHER, department).exists()
    route = "timetable-teachers" if teaches else "timetable"
    return reverse(route, args=[timetable.pk], query={"department": department})


def _done(request: HttpRequest, timetable: Timetable, said: str) -> HttpResponse:
    messages.success(request, said)
    return redirect("timetable-review", timetable.pk)


def _review_page(request: HttpRequest, timetable: Timetable, **refused: Any) -> HttpResponse:
    """A refused form comes back with what was written in it."""
    comments = timetable.comments.select_related("author", "lesson").prefetch_related("lesson__meetings")
    table, page = (
        reviews.review_table(timetable),
        page_of(request, comments.order_by("-created_at", "-pk"), 50),
    )
    context = {
        "table": table,
        "has_heads": any(heads for _department, heads, _review in table),
        "page": page,
        "remarks": remarks(timetable, page),
        "may_comment": reviews.may_comment(timetable, user_of(request)),
        "send_form": SendForm(auto_id="send-%s"),
        "comment_form": CommentForm(auto_id="comment-%s"),
    }
    return version_page(request, timetable, "review", "reviews/page.html", **context | refused)
