"""A page of a table, and what it looks up while someone works in it."""

from contextlib import suppress
from typing import Any

from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string

from accounts.access import needs, user_of
from accounts.policy import Right
from scheduling.core.limits import MAX_TERM_WEEKS
from scheduling.forms.load.desk.fields import TermWeeksField
from scheduling.forms.load.desk.filters import TableFilter
from scheduling.forms.load.desk.tables import TABLES, DeskTable
from scheduling.models import Term
from scheduling.services.bridge.calendars import calendar_of
from scheduling.services.history.undo_stack import undo_stack_of
from scheduling.services.load.desk.finding import find_ids
from scheduling.services.load.desk.kinds import LESSONS, ROOMS, SUBJECTS, TEACHERS
from scheduling.services.load.desk.names import suggestions
from scheduling.services.load.lessons import count_vacancies
from scheduling.services.load.workload import workload_of
from scheduling.services.terms.week_list import week_lines
from scheduling.views.common import find_term, page_of, pause_before_counting, term_page
from scheduling.views.load.desk.rows import headings, rows_of

MOST_OVERLOADED = 6


@needs(Right.SEE_DRAFTS)
def table_page(request: HttpRequest, term_id: int, section: str) -> HttpResponse:
    term, table = find_term(request, term_id), TABLES[section]
    filters = TableFilter(request.GET, term, table)
    page = page_of(request, find_ids(term, table.kind, filters.query()))
    return term_page(
        request,
        term,
        section,
        "desk/page.html",
        filters=filters,
        pause_before_counting=pause_before_counting(term),
        page=page,
        headings=list(headings(table, filters)),
        rows=rows_of(term, table, list(page)),
        is_empty=not table.kind.rows(term).exists(),
        **status_context(request, term, table),
    )


def status_context(request: HttpRequest, term: Term, table: DeskTable) -> dict[str, Any]:
    """For the parts of the page that follow each edit."""
    loads = None if table.kind in (ROOMS, SUBJECTS) else workload_of(term)
    overloaded = list(loads.overloaded.items()) if loads else []
    return {
        "table": table,
        "analysis": loads,
        "overloaded": overloaded,
        "most_overloaded": overloaded[:MOST_OVERLOADED],
        "vacancies": count_vacancies(term) if table.kind in (LESSONS, TEACHERS) else 0,
        "steps": undo_stack_of(term, user_of(request), table.kind.table),
    }


@needs(Right.EDIT_LOAD)
def matching_rows(request: HttpRequest, term_id: int, section: str) -> HttpResponse:
    """The id and version of every row that the filters leave, on whichever page."""
    term, table = find_term(request, term_id), TABLES[section]
    versions = dict(table.kind.rows(term).order_by().values_list("pk", "version"))
    ids = find_ids(term, table.kind, TableFilter(request.GET, term, table).query())
    return JsonResponse({"rows": [(pk, versions[pk]) for pk in ids if pk in versions]})


@needs(Right.EDIT_LOAD)
def suggest(request: HttpRequest, term_id: int, section: str) -> HttpResponse:
    term, table = find_term(request, term_id), TABLES[section]
    column = table.column.get(request.GET.get("column", ""))
    if column is None or column.type not in ("text", "names"):
        raise Http404
    names = suggestions(term, table.kind, column.name, request.GET.get("q", ""))
    texts = [column.text([name] if column.type == "names" else name) for name in names]
    return JsonResponse({"names": names, "texts": texts})


@needs(Right.EDIT_LOAD)
def week_strip(request: HttpRequest, term_id: int) -> HttpResponse:
    """The term's weeks with those of a cell's text chosen, and that text as the table writes it."""
    term, chosen = find_term(request, term_id), []
    field = TermWeeksField(calendar_of(term).weeks)
    with suppress(ValidationError):  # The strip is also the way out of a text that was refused.
        chosen = field.clean(request.GET.get("text", ""))
    calendar = [week for week in week_lines(term) if (week.number or 0) <= MAX_TERM_WEEKS]
    strip = render_to_string("scheduling/desk/strip.html", {"calendar": calendar, "chosen": chosen})
    return JsonResponse({"strip": strip, "text": field.prepare_value(chosen)})
