"""A timetable on paper, and as a workbook or CSV."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from scheduling.api.conventions.files import attachment
from scheduling.models import Timetable
from scheduling.services.published.downloads import export_timetable
from scheduling.services.published.extracts import extract_of
from scheduling.views.common import page_of
from scheduling.views.published.access import reads_timetable

COLUMNS_ON_PAPER = 6
SHEETS_AT_ONCE = 25


@reads_timetable
def print_layout(request: HttpRequest, timetable: Timetable) -> HttpResponse:
    extract = extract_of(timetable, request.GET.dict())
    page = page_of(request, extract.batches(COLUMNS_ON_PAPER), SHEETS_AT_ONCE)
    sheets = [(columns[0], extract.sheet(columns)) for columns in page]
    context = {"timetable": timetable, "extract": extract, "page": page, "sheets": sheets}
    return render(request, "scheduling/published/print.html", context)


@reads_timetable
def download(request: HttpRequest, timetable: Timetable, ending: str) -> HttpResponse:
    return attachment(export_timetable(timetable, request.GET.dict(), ending))
