"""A page of a table, and what it looks up while someone works in it."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse

from accounts.access import registrar_required, staff_required, user_of
from scheduling.forms.desk.filters import TableFilter
from scheduling.forms.desk.tables import TABLES, Table
from scheduling.models import Term
from scheduling.services.desk.finding import find_ids
from scheduling.services.desk.kinds import LESSONS, ROOMS, TEACHERS
from scheduling.services.desk.names import suggestions
from scheduling.services.history.steps import steps_of
from scheduling.services.loads import loads_of
from scheduling.services.standing import count_vacancies
from scheduling.views.common import find_term, page_of, term_page
from scheduling.views.desk.rows import headings, rows_of

MOST_OVERLOADED = 6


@staff_required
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
        page=page,
        headings=list(headings(table, filters)),
        rows=rows_of(term, table, list(page)),
        is_empty=not table.kind.rows(term).exists(),
        **status_context(request, term, table),
    )


def status_context(request: HttpRequest, term: Term, table: Table) -> dict[str, Any]:
    """For the parts of the page that follow each edit."""
    loads = None if table.kind is ROOMS else loads_of(term)
    overloaded = list(loads.overloaded.items()) if loads else []
    return {
        "table": table,
        "analysis": loads,
        "overloaded": overloaded,
        "most_overloaded": overloaded[:MOST_OVERLOADED],
        "vacancies": count_vacancies(term) if table.kind in (LESSONS, TEACHERS) else 0,
        "steps": steps_of(term, user_of(request), table.kind.table),
    }


@registrar_required
def matching_rows(request: HttpRequest, term_id: int, section: str) -> HttpResponse:
    """The id and version of every row that the filters leave, on whichever page."""
    term, table = find_term(request, term_id), TABLES[section]
    versions = dict(table.kind.rows(term).order_by().values_list("pk", "version"))
    ids = find_ids(term, table.kind, TableFilter(request.GET, term, table).query())
    return JsonResponse({"rows": [(pk, versions[pk]) for pk in ids if pk in versions]})


@registrar_required
def suggest(request: HttpRequest, term_id: int, section: str) -> HttpResponse:
    term, table = find_term(request, term_id), TABLES[section]
    column = table.column.get(request.GET.get("column", ""))
    if column is None or column.type not in ("text", "names"):
        raise Http404
    return JsonResponse({"names": suggestions(term, table.kind, column.name, request.GET.get("q", ""))})
