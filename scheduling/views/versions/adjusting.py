"""The grid's side panel, and the changes that are made from it."""

from collections.abc import Callable, Sequence
from functools import wraps
from http import HTTPStatus
from typing import TypeVar

from django.contrib import messages
from django.core.exceptions import BadRequest, ValidationError
from django.forms import Form
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import reswap, trigger_client_event

from accounts.access import needs, user_of
from accounts.policy import Right
from scheduling.core.adjusting.pieces import Shift
from scheduling.core.adjusting.wording import word_shift
from scheduling.core.load import Element
from scheduling.core.term_weeks import EVERY_WEEK, week_numbers
from scheduling.forms.versions.adjusting import LessonAtForm, MoveForm, PinForm, RoomsForm, WaysForm
from scheduling.forms.versions.reviews import CommentForm
from scheduling.models import Lesson, Participant, Step, Timetable
from scheduling.services.transactions.lock import StaleEditError
from scheduling.services.versions.adjusting import moves, opening, picking, pins, steps
from scheduling.services.versions.adjusting.catching_up import LoadNews, load_news
from scheduling.services.versions.grid_links import cell_code
from scheduling.views.common import find_timetable
from scheduling.views.versions.page import tells_of_deletion
from scheduling.views.versions.reviews import lesson_discussion

CHANGED = "timetable-changed"
F = TypeVar("F", bound=Form)


def on_grid(view: Callable[[HttpRequest, Timetable], HttpResponse]) -> Callable[..., HttpResponse]:
    """A refusal is said in a toast, and the grid is drawn again, since it was most likely out of date."""

    @tells_of_deletion
    @wraps(view)
    def answer(request: HttpRequest, timetable_id: int) -> HttpResponse:
        timetable = find_timetable(request, timetable_id)
        catches_up = request.method == "POST" and timetable.is_out_of_date and not timetable.is_frozen
        news = load_news(timetable) if catches_up else None
        try:
            response = view(request, timetable)
        except ValidationError as error:
            cause = " ".join(error.messages)
            messages.error(request, cause)
            refusal = HttpResponse(cause, "text/plain; charset=utf-8", HTTPStatus.CONFLICT)
            return trigger_client_event(reswap(refusal, "none"), CHANGED)
        if news is not None and not timetable.is_out_of_date:
            messages.info(request, _caught_up(news))
        return response

    return answer


@needs(Right.SEE_DRAFTS)
@require_safe
@on_grid
def lesson_panel(request: HttpRequest, timetable: Timetable) -> HttpResponse:
    chosen = _read(request, LessonAtForm).chosen
    lesson = get_object_or_404(timetable.lessons, key=chosen.key)
    form = CommentForm(auto_id="comment-%s", initial={"cell": chosen.cell and cell_code(chosen.cell)})
    context = {"chosen": chosen, **lesson_discussion(request, timetable, lesson, form)}
    shown: Lesson | Element = lesson
    if opening.is_adjustable(timetable, user_of(request)):
        try:
            context["picked"] = picked = picking.pick_up(timetable, chosen)
            shown = picked.lesson
        except StaleEditError:
            held = [each.cell for each in lesson.meetings.all()]
            if not (timetable.is_out_of_date and chosen.cell in held):
                raise
            context["is_leaving"] = True
    if lesson.shared_term_weeks != EVERY_WEEK:
        context["term_weeks"] = week_numbers(lesson.shared_term_weeks)
    context["teachers"] = _with_grids(timetable, Participant.Role.TEACHER, shown.teachers)
    context["groups"] = _with_grids(timetable, Participant.Role.GROUP, shown.groups)
    return render(request, "scheduling/adjusting/lesson.html", context)


@needs(Right.EDIT_DRAFTS)
@require_safe
@on_grid
def ways(request: HttpRequest, timetable: Timetable) -> HttpResponse:
    form = _read(request, WaysForm)
    found = picking.ways_into(timetable, form.chosen, form.cleaned_data["to"])
    return render(request, "scheduling/adjusting/ways.html", {"timetable": timetable, "ways": found})


@needs(Right.EDIT_DRAFTS)
@require_safe
@on_grid
def rooms(request: HttpRequest, timetable: Timetable) -> HttpResponse:
    form = _read(request, RoomsForm)
    offers = picking.free_rooms(timetable, form.chosen, form.cleaned_data["q"])
    lesson = None if offers else picking.todays_lesson(timetable, form.chosen.key)
    context = {"timetable": timetable, "offers": offers, "lesson": lesson}
    return render(request, "scheduling/adjusting/rooms.html", context)


@needs(Right.EDIT_DRAFTS)
@require_POST
@on_grid
def move(request: HttpRequest, timetable: Timetable) -> HttpResponse:
    asked = _read(request, MoveForm).cleaned_data
    moves.adjust(timetable, asked["shifts"], user=user_of(request), insist=asked["insist"])
    return _changed(request, _worded(timetable, asked["shifts"]), asked["shifts"][0])


@needs(Right.EDIT_DRAFTS)
@require_POST
@on_grid
def pin(request: HttpRequest, timetable: Timetable) -> HttpResponse:
    form = _read(request, PinForm)
    pinned = form.cleaned_data["pinned"]
    released = pins.set_pinned(timetable, form.chosen, pinned=pinned, user=user_of(request))
    for lesson in timetable.lessons.filter(key__in=released):
        words = _("%(lesson)s was pinned at this time in another draft. That pin has been released.")
        messages.warning(request, words % {"lesson": lesson})
    return _changed(request, _("Pinned. Every later build keeps it here.") if pinned else _("Unpinned."))


@needs(Right.EDIT_DRAFTS)
@require_POST
@on_grid
def undo(request: HttpRequest, timetable: Timetable) -> HttpResponse:
    return _replayed(request, timetable, _("Undone."), *steps.undo(timetable, user=user_of(request)))


@needs(Right.EDIT_DRAFTS)
@require_POST
@on_grid
def redo(request: HttpRequest, timetable: Timetable) -> HttpResponse:
    return _replayed(request, timetable, _("Redone."), *steps.redo(timetable, user=user_of(request)))


def _with_grids(timetable: Timetable, role: str, names: Sequence[str]) -> list[tuple[str, bool]]:
    """Each name, and whether it has a grid. A draft that is out of date has none for a new name."""
    known = set(names)
    if timetable.is_out_of_date:
        known = set(timetable.participants.filter(role=role, name__in=names).values_list("name", flat=True))
    return [(name, name in known) for name in names]


def _caught_up(news: LoadNews) -> str:
    said = [_("The draft now has today’s load.")]
    if n := news.rewritten:
        words = ngettext(
            "%(n)d lesson has other people, subject, length or weeks.",
            "%(n)d lessons have other people, subject, length or weeks.",
            n,
        )
        said.append(words % {"n": n})
    if n := news.to_tray:
        said.append(
            ngettext("%(n)d meeting went to the tray.", "%(n)d meetings went to the tray.", n) % {"n": n}
        )
    if n := news.dropped:
        said.append(
            ngettext("%(n)d meeting is no longer held.", "%(n)d meetings are no longer held.", n) % {"n": n}
        )
    return " ".join(said)


def _read(request: HttpRequest, kind: type[F]) -> F:
    form = kind(request.POST if request.method == "POST" else request.GET)
    if not form.is_valid():
        raise BadRequest(form.errors.as_text())
    return form


def _replayed(
    request: HttpRequest, timetable: Timetable, said: str, kind: str, shifts: Sequence[Shift]
) -> HttpResponse:
    if kind == Step.Kind.MOVE:
        return _changed(request, f"{said} {_worded(timetable, shifts)}", shifts[0])
    lesson = timetable.lessons.get(key=shifts[0].element)
    pinned = len(shifts[0].after) >= len(shifts[0].before)
    words = _("%(lesson)s is pinned.") if pinned else _("%(lesson)s is unpinned.")
    return _changed(request, f"{said} {words % {'lesson': lesson}}")


def _worded(timetable: Timetable, shifts: Sequence[Shift]) -> str:
    lessons = timetable.lessons.filter(key__in=[each.element for each in shifts])
    names = {lesson.key: str(lesson) for lesson in lessons}
    return " ".join(word_shift(timetable.grid, names[each.element], each) for each in shifts)


def _changed(request: HttpRequest, said: str, shift: Shift | None = None) -> HttpResponse:
    """The page draws its grid again, and puts the focus on what the shift moved."""
    messages.success(request, said)
    focus = shift and {"lesson": shift.element, "cell": cell_code(shift.after[0].cell) if shift.after else ""}
    return trigger_client_event(HttpResponse(status=HTTPStatus.NO_CONTENT), CHANGED, focus)
