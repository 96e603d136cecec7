"""The list of a term's pins."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.policy import Right
from scheduling.forms.versions.pins import PinFilter, ReleaseForm
from scheduling.models import Term
from scheduling.services.versions import pin_list
from scheduling.views.common import cleaned, find_term, page_of, refusals_as_messages, term_page


@needs(Right.SEE_DRAFTS)
def pin_page(request: HttpRequest, term_id: int) -> HttpResponse:
    term, filters = find_term(request, term_id), PinFilter(request.GET)
    page = page_of(request, _found(term, filters))
    last = term.changes.filter(pk=filters.value("released") or 0).select_related("undone_by").first()
    return term_page(
        request,
        term,
        "pins",
        "versions/pins.html",
        filters=filters,
        page=page,
        rows=pin_list.versions_showing(term, list(page)).items(),
        has_pins=term.pins.exists(),
        change=last,
    )


@needs(Right.EDIT_DRAFTS)
@require_POST
def release(request: HttpRequest, term_id: int) -> HttpResponse:
    term, query = find_term(request, term_id), request.GET.copy()
    query.pop("released", None)
    with refusals_as_messages(request):
        asked = cleaned(ReleaseForm(request.POST))
        ids = pin_list.ids_of(_found(term, PinFilter(request.GET))) if asked["found"] else asked["pins"]
        if (change := pin_list.release_pins(term, ids)).pk:
            query["released"] = str(change.pk)
        else:
            messages.info(request, _("These pins have been released already."))
    return redirect(reverse("pins", args=[term.pk], query=query))


def _found(term: Term, filters: PinFilter) -> list[pin_list.PinnedLesson]:
    found = pin_list.pinned_lessons(term, filters.value("q") or "")
    if filters.value("unseen"):
        return [each for each, versions in pin_list.versions_showing(term, found).items() if not versions]
    return found
