"""Download a term's load as a table, the empty template, or the whole term as a FET file."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from accounts.access import needs
from accounts.policy import Right
from scheduling.api.conventions.files import attachment
from scheduling.models import Term, Timetable
from scheduling.services.files.exports import (
    TABLE_FORMATS,
    export_fet,
    export_load,
    export_template,
    timetable_to_lock,
    unseen_by_fet,
)
from scheduling.views.common import find_term, term_page


@needs(Right.SEE_DRAFTS)
def export_page(request: HttpRequest, term_id: int) -> HttpResponse:
    """htmx asks for what FET will not see, and again whenever another timetable is chosen."""
    term = find_term(request, term_id)
    locked = _chosen_timetable(request, term)
    if request.headers.get("HX-Target") == "fet-losses":
        return term_page(
            request,
            term,
            "term-export",
            "exports/losses.html",
            losses=unseen_by_fet(term, locked),
            locked=locked,
        )
    return term_page(
        request,
        term,
        "term-export",
        "exports/page.html",
        has_lessons=term.elements.exists(),
        timetables=term.timetables.all(),
        locked=locked,
    )


@needs(Right.SEE_DRAFTS)
def term_file(request: HttpRequest, term_id: int, ending: str) -> HttpResponse:
    term = find_term(request, term_id)
    if ending == "fet":
        return attachment(export_fet(term, _chosen_timetable(request, term)))
    if ending not in TABLE_FORMATS:
        raise Http404
    return attachment(export_load(term, ending))


@needs(Right.SEE_DRAFTS)
def template_file(request: HttpRequest, ending: str) -> HttpResponse:
    if ending not in TABLE_FORMATS:
        raise Http404
    return attachment(export_template(ending))


def _chosen_timetable(request: HttpRequest, term: Term) -> Timetable | None:
    """`?timetable=` holds a version's number, or nothing for no timetable."""
    number = request.GET.get("timetable")
    if number is None:
        return timetable_to_lock(term)
    if number and not (number.isdecimal() and len(number) < 10):
        raise Http404
    return get_object_or_404(term.timetables, number=int(number)) if number else None
