"""A timetable's grids: the faculty sheet, and one group, teacher or room."""

from typing import Any

from django.db.models import Count, Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from accounts.access import user_of
from scheduling.models import Meeting, Participant, Timetable
from scheduling.services.sheets import faculty_sheet, week_sheet
from scheduling.views.common import find_term, find_timetable, page_of, term_page

GROUPS_ON_A_SHEET = 12
MOST_LEFT_OUT = 200


def latest(request: HttpRequest, term_id: int) -> HttpResponse:
    term = find_term(request, term_id)
    if timetable := Timetable.objects.visible_to(user_of(request)).filter(term=term).first():
        return redirect(timetable)
    return term_page(request, term, "timetable", "timetables/none.html")


def faculty(request: HttpRequest, timetable_id: int) -> HttpResponse:
    timetable = find_timetable(request, timetable_id)
    groups = timetable.participants.filter(on_sheet=True)
    departments = groups.exclude(department="").order_by("department").values_list("department", flat=True)
    if department := _asked(request, "department"):
        groups = groups.filter(department=department)
    if search := _asked(request, "q").strip().casefold():  # SQLite's LIKE knows only the case of ASCII.
        groups = groups.filter(
            pk__in=[pk for pk, name in groups.values_list("pk", "name") if search in name.casefold()]
        )
    page = page_of(request, groups, GROUPS_ON_A_SHEET)
    sheet = faculty_sheet(timetable, list(page), trim=True)
    return _grid_page(
        request, timetable, "faculty.html", sheet=sheet, page=page, departments=departments.distinct()
    )


def week(request: HttpRequest, timetable_id: int, role: str) -> HttpResponse:
    timetable = find_timetable(request, timetable_id)
    everyone = timetable.participants.filter(role=role)
    if name := _asked(request, "name"):
        participant = everyone.filter(name=name).first()
        if participant is None:
            raise Http404(_("This timetable has nobody and no room called “%(name)s”.") % {"name": name})
    else:
        participant = everyone.filter(on_sheet=True).first() or everyone.first()
    if participant is None:
        return _grid_page(request, timetable, "week.html", role=role)
    names = list(everyone.values_list("name", flat=True))
    at = names.index(participant.name)
    return _grid_page(
        request,
        timetable,
        "week.html",
        participant,
        role=role,
        role_label=Participant.Role(role).label,
        sheet=week_sheet(timetable, participant),
        names=names,
        previous=names[at - 1],
        following=names[(at + 1) % len(names)],
    )


def _asked(request: HttpRequest, parameter: str) -> str:
    return request.GET.get(parameter, "").replace("\0", "")


def _grid_page(
    request: HttpRequest,
    timetable: Timetable,
    template: str,
    participant: Participant | None = None,
    **context: Any,
) -> HttpResponse:
    left_out = Meeting.objects.filter(timetable=timetable).unplaced()
    lessons = timetable.lessons.filter(pk__in=left_out.values("lesson"))
    if participant:
        theirs = timetable.participants.filter(role=participant.role, name__in=participant.related)
        lessons = lessons.filter(pk__in=theirs.values("lessons"))
    lessons = lessons.annotate(missing=Count("meetings", filter=Q(meetings__week=None))).order_by("pk")
    return term_page(
        request,
        timetable.term,
        "timetable",
        f"timetables/{template}",
        timetable=timetable,
        participant=participant,
        versions=Timetable.objects.visible_to(user_of(request)).filter(term=timetable.term)[:20],
        left_out=lessons[:MOST_LEFT_OUT] if timetable.unplaced else (),
        **context,
    )
