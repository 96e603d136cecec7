"""Who changed what in a term, and undoing it."""

from django.contrib import messages
from django.db.models import OuterRef, QuerySet, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.policy import Right
from scheduling.forms.history import HistoryFilter
from scheduling.models import Change, ChangedRow, Term
from scheduling.services.history.undoing import undo_change
from scheduling.services.history.wording import headline
from scheduling.views.common import find_term, page_of, refusals_as_messages, term_page


@needs(Right.SEE_DRAFTS)
def change_list(request: HttpRequest, term_id: int) -> HttpResponse:
    term = find_term(request, term_id)
    filters = HistoryFilter(request.GET, term=term)
    page = page_of(request, filters.narrow(_changes(term)), 50)
    return term_page(request, term, "history", "history/list.html", page=page, filters=filters)


@needs(Right.SEE_DRAFTS)
def change_page(request: HttpRequest, term_id: int, change_id: int) -> HttpResponse:
    term = find_term(request, term_id)
    change = get_object_or_404(_changes(term), pk=change_id)
    page = page_of(request, change.rows.exclude(action=ChangedRow.Action.MOVED))
    return term_page(request, term, "history", "history/change.html", change=change, page=page)


@needs(Right.EDIT_LOAD)
@require_POST
def undo(request: HttpRequest, term_id: int, change_id: int) -> HttpResponse:
    change = get_object_or_404(Change, term=term_id, pk=change_id)
    with refusals_as_messages(request):
        messages.success(request, headline(undo_change(change)))
    onward = request.POST.get("next", "")
    if onward.startswith("/") and url_has_allowed_host_and_scheme(onward, allowed_hosts=None):
        return redirect(onward)
    return redirect("history", term_id)


def _changes(term: Term) -> QuerySet[Change]:
    """`redone` is None for a change that nobody reversed, and False for one that now stands undone."""
    reversals = Change.objects.filter(origin=OuterRef("pk")).values("is_redo")
    return term.changes.select_related("origin", "undone_by").annotate(redone=Subquery(reversals[:1]))
