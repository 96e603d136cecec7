"""The list of what a version breaks."""

from django.http import HttpRequest, HttpResponse

from accounts.access import needs
from accounts.policy import Right
from scheduling.services.published.sheets.columns import department_names
from scheduling.services.versions.breaches import breaches_of, lines_for
from scheduling.views.common import find_timetable, page_of
from scheduling.views.versions.page import chosen_department, version_page


@needs(Right.SEE_DRAFTS)
def breach_list(request: HttpRequest, timetable_id: int) -> HttpResponse:
    timetable = find_timetable(request, timetable_id)
    departments = department_names(timetable)
    department = chosen_department(request, departments)
    problem, headings = breaches_of(timetable, department)
    kind = request.GET.get("kind", "")
    page = page_of(request, [each for one in headings if kind in ("", one.kind) for each in one.found], 50)
    return version_page(
        request,
        timetable,
        "breaches",
        "timetables/breaches.html",
        headings=headings,
        kind=kind,
        page=page,
        lines=lines_for(timetable, problem, list(page)),
        departments=departments,
        department=department,
    )
