"""A timetable's grids: many groups or teachers side by side, and one group, teacher or room."""

from collections.abc import Sequence
from datetime import timedelta
from functools import partial
from http import HTTPStatus
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django_htmx.http import HttpResponseClientRedirect

from accounts.access import user_of
from accounts.policy import Right, may
from scheduling.models import Participant, Timetable
from scheduling.models.standing import Standings
from scheduling.services.bridge.calendars import span_of
from scheduling.services.published.sheets.columns import department_names, participants_of
from scheduling.services.published.sheets.dense import dense_sheet
from scheduling.services.published.sheets.layout import faculty_sheet, week_sheet
from scheduling.services.published.sheets.week_dates import breaks, numbered_weeks
from scheduling.services.versions.adjusting.opening import is_adjustable
from scheduling.services.versions.tray import tray_of
from scheduling.views.common import find_term, find_timetable, page_of, term_page
from scheduling.views.versions.page import chosen_department, tells_of_deletion, version_page

MOST_COLUMNS = 12
FEWEST_COLUMNS = 3
DENSER = 2
VIEW_COOKIE = "grid_view"
# A grid of many days gets fewer columns, so that its sheet is no slower to draw.
CELLS_ON_A_SHEET = 1_500
Role = Participant.Role


def latest(request: HttpRequest, term_id: int) -> HttpResponse:
    """A head opens the version that they are asked about, and a reader the one in force."""
    term, user = find_term(request, term_id), user_of(request)
    versions = Timetable.objects.visible_to(user).filter(term=term)
    in_review = (
        versions.filter(state=Timetable.State.IN_REVIEW).first() if may(user, Right.ANSWER_REVIEWS) else None
    )
    in_force = () if may(user, Right.SEE_DRAFTS) else Standings(term).current
    if timetable := in_review or (in_force[0].publication.timetable if in_force else versions.first()):
        return redirect(timetable)
    return term_page(request, term, "timetable", "timetables/none.html")


@tells_of_deletion
def faculty(request: HttpRequest, timetable_id: int, role: str = Role.GROUP.value) -> HttpResponse:
    timetable = find_timetable(request, timetable_id)
    if _is_unchanged(request, timetable):
        return HttpResponse(status=HTTPStatus.NO_CONTENT)
    departments = department_names(timetable)
    department = chosen_department(request, departments)
    search = request.GET.get("q", "").strip().casefold()  # SQLite's LIKE knows only the case of ASCII.
    everyone = participants_of(timetable, role, department).values_list("name", flat=True)
    names = [name for name in everyone if search in name.casefold()]
    is_dense = request.GET.get("view", request.COOKIES.get(VIEW_COOKIE)) == "dense"
    size = max(FEWEST_COLUMNS, min(MOST_COLUMNS, CELLS_ON_A_SHEET // timetable.grid.size))
    size *= DENSER if is_dense else 1
    page = page_of(request, names, size)
    shown = list(timetable.participants.filter(role=role, name__in=list(page)))
    # Where lessons can be moved, the empty end of a day is somewhere to move them.
    trim = not is_adjustable(timetable, user_of(request))
    term_week = _chosen_week(request, timetable)
    response = _grid_page(
        request,
        timetable,
        f"{role}s",
        "faculty.html",
        shown,
        role=role,
        sheet=(dense_sheet if is_dense else partial(faculty_sheet, trim=trim))(
            timetable, shown, term_week=term_week
        ),
        is_dense=is_dense,
        page=page,
        ranges=[(names[at], names[at : at + size][-1]) for at in range(0, len(names), size)],
        departments=departments,
        department=department,
    )
    if "view" in request.GET:
        view = "dense" if is_dense else "full"
        response.set_cookie(
            VIEW_COOKIE, view, timedelta(days=365), secure=request.is_secure(), httponly=True, samesite="Lax"
        )
    return response


@tells_of_deletion
def week(request: HttpRequest, timetable_id: int, role: str) -> HttpResponse:
    timetable = find_timetable(request, timetable_id)
    if _is_unchanged(request, timetable):
        return HttpResponse(status=HTTPStatus.NO_CONTENT)
    everyone = timetable.participants.filter(role=role)
    if name := request.GET.get("name"):
        participant = everyone.filter(name=name).first()
        if participant is None and "HX-Request" in request.headers:
            # The draft has caught up with a load in which they have another name, or none.
            return HttpResponseClientRedirect(timetable.get_absolute_url())
        if participant is None:
            raise Http404(_("This timetable has nobody and no room called “%(name)s”.") % {"name": name})
    else:
        department = chosen_department(request, department_names(timetable))
        participant = participants_of(timetable, role, department).first() or everyone.first()
    if participant is None:
        return _grid_page(request, timetable, role, "week.html", [], role=role)
    names = list(everyone.values_list("name", flat=True))
    at = names.index(participant.name)
    return _grid_page(
        request,
        timetable,
        role,
        "week.html",
        [participant],
        participant=participant,
        role=role,
        role_label=Role(role).label,
        sheet=week_sheet(timetable, participant, term_week=_chosen_week(request, timetable)),
        names=names,
        previous=names[at - 1],
        following=names[(at + 1) % len(names)],
    )


def _chosen_week(request: HttpRequest, timetable: Timetable) -> int | None:
    """None for the whole term, which is also what a link to a week that the term has lost shows."""
    weeks = range(1, span_of(timetable).weeks + 1)
    return next((week for week in weeks if str(week) == request.GET.get("week")), None)


def _stamp(timetable: Timetable) -> str:
    return f"{timetable.version}:{timetable.shown_state}:{timetable.term.stamp}"


def _is_unchanged(request: HttpRequest, timetable: Timetable) -> bool:
    """An open grid keeps asking whether a colleague has changed it."""
    return request.headers.get("Setka-Seen") == _stamp(timetable)


def _grid_page(
    request: HttpRequest,
    timetable: Timetable,
    tab: str,
    template: str,
    shown: Sequence[Participant],
    **context: Any,
) -> HttpResponse:
    user = user_of(request)
    if may(user, Right.SEE_DRAFTS):
        undone = set(timetable.steps.filter(user=user).values_list("undone", flat=True))
        context.update(
            interactive=True,
            stamp=_stamp(timetable),
            tray=tray_of(timetable, shown),
            commented=set(timetable.comments.values_list("lesson", flat=True)),
            can_undo=False in undone,
            can_redo=True in undone,
        )
    term_week = _chosen_week(request, timetable)
    context.update(
        term_weeks=numbered_weeks(timetable),
        term_week=term_week,
        breaks=breaks(timetable, term_week) if term_week else [],
    )
    return version_page(request, timetable, tab, f"timetables/{template}", **context)
