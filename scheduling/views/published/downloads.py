"""A timetable on paper, and as a workbook or CSV: a certain version, or whichever is in force."""

from collections.abc import Mapping
from urllib.parse import urlencode

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from accounts.access import user_of
from accounts.policy import Right, may
from scheduling.api.conventions.files import attachment
from scheduling.models import Timetable
from scheduling.services.published.addresses import Address, addresses_in
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.published.downloads import WRITERS, export_timetable
from scheduling.services.published.extracts import COLUMNS_ON_PAPER, UnknownNameError, extract_of
from scheduling.services.published.sheets.week_dates import week_dates
from scheduling.views.common import page_of
from scheduling.views.published.access import asked_date, reads_published, reads_timetable

FORMS = ("print", *WRITERS)
SHEETS_AT_ONCE = 25


@reads_timetable
def of_version(request: HttpRequest, timetable: Timetable, form: str) -> HttpResponse:
    """A reader's link to a version that has been replaced leads on to the one in force."""
    asked = request.GET.dict()
    if timetable.standing.current or (
        request.user.is_authenticated and may(user_of(request), Right.SEE_DRAFTS)
    ):
        return _answer(request, timetable, asked, form)
    for role, name, _row_id in addresses_in(asked):
        if participant := timetable.participants.filter(role=role, name=name).first():
            asked |= Address.of(participant).query
    return redirect(f"{reverse(f'published-{form}', args=[timetable.term_id])}?{urlencode(asked)}")


@reads_published
def of_publication(request: HttpRequest, published: PublishedTerm, form: str) -> HttpResponse:
    """Of today, or of `date`. Whoever is only in a later version gets that one."""
    asked, day = request.GET.dict(), asked_date(request) or published.today
    versions = published.succession.since(day)
    for address in addresses_in(asked)[:1]:
        found = published.find(address)
        versions = [each for each in versions if found and published.names.name_in(each, found)]
        if not (found and versions):
            raise Http404(str(UnknownNameError(address.name)))
        asked[address.role] = published.names.name_in(versions[0], found)
    # The index's own copy may have an old name, and so may its term.
    timetable = Timetable.objects.select_related("term").get(pk=versions[0].timetable.pk)
    return _answer(request, timetable, asked, form)


def _answer(request: HttpRequest, timetable: Timetable, asked: Mapping[str, str], form: str) -> HttpResponse:
    try:
        if form in WRITERS:
            return attachment(export_timetable(timetable, asked, form))
        extract = extract_of(timetable, asked)
    except UnknownNameError as error:
        raise Http404(str(error)) from None
    page = page_of(request, extract.batches(COLUMNS_ON_PAPER), SHEETS_AT_ONCE)
    sheets = [
        (extract.heading(columns), sheet, week_dates(timetable, sheet))
        for columns in page
        for sheet in extract.readable_sheets(columns)
    ]
    context = {"timetable": timetable, "extract": extract, "page": page, "sheets": sheets}
    context["standing"] = timetable.standing
    return render(request, "scheduling/published/print.html", context)
