"""A term's versions: list, name, copy and delete them."""

from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import needs, user_of
from accounts.policy import Right
from scheduling.forms.versions.reviews import NameForm
from scheduling.models import Review
from scheduling.models.timetable import with_standings
from scheduling.services.published import publishing
from scheduling.services.versions import drafts, pin_list
from scheduling.views.common import (
    cleaned,
    find_term,
    find_timetable,
    page_of,
    refusals_as_messages,
    term_page,
)
from scheduling.views.versions.page import version_page


@needs(Right.SEE_DRAFTS)
def version_list(request: HttpRequest, term_id: int) -> HttpResponse:
    term = find_term(request, term_id)
    approvals = Count("reviews", filter=Q(reviews__state=Review.State.APPROVED))
    rows = term.timetables.select_related("created_by").annotate(approvals=approvals).order_by("-number")
    page, publications = page_of(request, rows, 50), publishing.publication_lines(term)
    shown = {"page": page, "versions": with_standings(page), "publications": publications}
    return term_page(request, term, "versions", "versions/list.html", **shown)


@needs(Right.EDIT_DRAFTS)
@require_POST
def rename(request: HttpRequest, timetable_id: int) -> HttpResponse:
    timetable = find_timetable(request, timetable_id)
    with refusals_as_messages(request):
        drafts.rename_timetable(timetable, **cleaned(NameForm(request.POST)))
    return redirect(timetable)


@needs(Right.EDIT_DRAFTS)
@require_POST
def copy(request: HttpRequest, timetable_id: int) -> HttpResponse:
    timetable = find_timetable(request, timetable_id)
    with refusals_as_messages(request):
        made = drafts.copy_timetable(timetable, user=user_of(request), **cleaned(NameForm(request.POST)))
        words = _("This is a new draft made from %(version)s, with today's load and rules.")
        messages.success(request, words % {"version": timetable})
        return redirect(made)
    return redirect(timetable)


@needs(Right.EDIT_DRAFTS)
def delete(request: HttpRequest, timetable_id: int) -> HttpResponse:
    timetable = find_timetable(request, timetable_id)
    only_here = pin_list.pinned_only_in(timetable)
    if request.method != "POST":
        has_other_pins = timetable.term.pins.count() > len(pin_list.ids_of(only_here))
        shown = {"only_here": only_here, "has_other_pins": has_other_pins}
        return version_page(request, timetable, "delete", "versions/delete.html", **shown)
    release = request.POST.get("pins") == "release"
    with refusals_as_messages(request):
        drafts.delete_draft(timetable, release=release)
        messages.success(request, _("%(version)s has been deleted.") % {"version": timetable})
        if only_here and release:
            messages.success(request, _("Its pins are released. The history can bring them back."))
        elif only_here:
            messages.warning(request, _("Its pins go on binding builds. They are listed under Pins."))
    return redirect("versions", timetable.term_id)
