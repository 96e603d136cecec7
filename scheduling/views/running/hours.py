"""The hours report: its lines, the lessons behind one, and either as a workbook."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from accounts.access import needs
from accounts.policy import Right
from scheduling.api.conventions.files import attachment
from scheduling.forms.running.hours import HoursFilter, months_of
from scheduling.models import Term
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.addresses import Address
from scheduling.services.published.dated.news import news_of
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.published.hours.report import HoursReport, ReportLine, by_department, total_of
from scheduling.services.published.hours.wording import COLUMNS, HOW_IT_COUNTS
from scheduling.services.published.hours.workbook import export_hours
from scheduling.views.common import page_of, term_page
from scheduling.views.running.common import running_page


@needs(Right.SEE_DRAFTS)
@running_page("hours")
def report_page(request: HttpRequest, term: Term, published: PublishedTerm, *, as_file: bool) -> HttpResponse:
    whole_term = published.succession.starts_on, published.succession.ends_on
    form = HoursFilter(request.GET, whole_term)
    if not form.is_valid():
        return term_page(request, term, "hours", "running/hours.html", form=form)
    asked = form.cleaned_data
    role = Role.GROUP if asked["by"] == Role.GROUP else Role.TEACHER
    report = HoursReport(published, term, role.value, (asked["first"], asked["last"]))
    if name := request.GET.get("name"):
        if not (found := published.find(Address(role.value, name))):
            raise Http404(_("The published timetable has nothing called “%(name)s”.") % {"name": name[:100]})
        lines = [report.line_of(found.name)]
    else:
        lines = report.lines_with(asked["q"], request.GET.get("department"))
    if as_file:
        about = lines[0].name if name else request.GET.get("department") or asked["q"]
        return attachment(export_hours(report, lines, about=about, with_dates=bool(name)))
    shared = {
        "form": form,
        "months": months_of(whole_term),
        "columns": [COLUMNS[each] for each in report.columns],
        "total": report.hours(total_of(line.periods for line in lines)),
        "doubt": report.doubt_about(lines),
        "how": HOW_IT_COUNTS,
    }
    if name:
        return term_page(
            request, term, "hours", "running/hours_line.html", **shared, **_behind(request, report, lines[0])
        )
    page = page_of(request, by_department(lines) if asked["by"] == "department" else lines)
    rows = [(line, report.hours(line.periods)) for line in page]
    return term_page(request, term, "hours", "running/hours.html", page=page, rows=rows, **shared)


def _behind(request: HttpRequest, report: HoursReport, line: ReportLine) -> dict[str, Any]:
    page = page_of(request, report.lessons_of(line.name), 200)
    return {
        "line": line,
        "lessons": [(lesson, report.hours(periods)) for lesson, periods in line.lessons],
        "page": page,
        "rows": [
            (on, holding, holding.version.periods[holding.period], news_of(holding), report.hours(periods))
            for (on, holding), _share, periods in page
        ],
    }
