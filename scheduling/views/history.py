"""Who changed what in a term, and undoing it."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import OuterRef, QuerySet, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_POST

from accounts.access import registrar_required, staff_required
from scheduling.forms.history import HistoryFilter
from scheduling.models import Change, ChangedRow, Term
from scheduling.services.history.undoing import undo_change
from scheduling.services.history.wording import headline
from scheduling.views.common import find_term, page_of, term_page


@staff_required
def change_list(request: HttpRequest, term_id: int) -> HttpResponse:
    term = find_term(request, term_id)
    filters = HistoryFilter(request.GET, term=term)
    page = page_of(request, filters.narrow(_changes(term)), 50)
    return term_page(request, term, "history", "history/list.html", page=page, filters=filters)


@staff_required
def change_page(request: HttpRequest, term_id: int, change_id: int) -> HttpResponse:
    term = find_term(request, term_id)
    change = get_object_or_404(_changes(term), pk=change_id)
    page = page_of(request, change.rows.exclude(action=ChangedRow.Action.MOVED))
    return term_page(request, term, "history", "history/change.html", change=change, page=page)


@registrar_required
@require_POST
def undo(request: HttpRequest, term_id: int, change_id: int) -> HttpResponse:
    change = get_object_or_404(Change, term=term_id, pk=change_id)
    try:
        messages.success(request, headline(undo_change(change)))
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))
    onward = request.POST.get("next", "")
    if onward.startswith("/") and url_has_allowed_host_and_scheme(onward, allowed_hosts=None):
        return redirect(onward)
    return redirect("history", term_id)


def _changes(term: Term) -> QuerySet[Change]:
    """`redone` is None for a change that nobody reversed, and False for one that now stands undone."""
    reversals = Change.objects.filter(origin=OuterRef("pk")).values("is_redo")
    return term.changes.select_related("origin", "undone_by").annotate(redone=Subquery(reversals[:1]))
