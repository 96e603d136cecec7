"""Publish a version from a date, and withdraw a publication that has not begun."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.defaultfilters import date as formatted
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from accounts.access import needs, user_of
from accounts.policy import Right
from scheduling.forms.versions.publishing import InForceForm, PublishForm
from scheduling.models import Publication, Timetable
from scheduling.services.published import outlook, publishing
from scheduling.services.versions.verdicts import first_clash
from scheduling.views.common import cleaned, errors_shown_on, find_timetable, refusals_as_messages
from scheduling.views.versions.page import version_page


@needs(Right.PUBLISH)
def publish(request: HttpRequest, timetable_id: int) -> HttpResponse:
    timetable = find_timetable(request, timetable_id)
    waiting = publishing.waiting_publication(timetable)
    usual = waiting.in_force_from if waiting else publishing.usual_date(timetable)
    asked = (request.POST or request.GET).get("in_force_from") or usual.isoformat()
    shown = {"in_force_from": asked, "version": timetable.version}
    form = PublishForm(timetable, initial={**shown, "reason": timetable.publish_reason if waiting else ""})
    if request.method == "POST":
        form = PublishForm(timetable, request.POST)
        if form.is_valid():
            with errors_shown_on(form):
                publishing.publish(timetable, user=user_of(request), **form.cleaned_data)
                messages.success(request, _published(timetable))
                return redirect(timetable)
        # The page now shows the version as it is, so a second attempt is about that.
        form.data = {**request.POST.dict(), **shown}
    is_in_force = timetable.state == Timetable.State.PUBLISHED and not waiting
    clash = first_clash(timetable) if timetable.has_clash else ""
    return version_page(
        request,
        timetable,
        "publish",
        "versions/publish.html",
        form=form,
        clash=clash,
        waiting=waiting,
        is_in_force=is_in_force,
        usual=publishing.usual_date(timetable),
        monday=outlook.next_monday(timetable),
        publications=publishing.publication_lines(timetable.term),
        **({} if is_in_force or clash else _outlook(timetable, asked)),
    )


@needs(Right.PUBLISH)
@require_POST
def withdraw(request: HttpRequest, publication_id: int) -> HttpResponse:
    publication = get_object_or_404(Publication, pk=publication_id)
    with refusals_as_messages(request):
        displaced = publishing.withdraw(publication, user=user_of(request))
        messages.success(request, _("%(version)s is withdrawn.") % {"version": publication.timetable})
        if displaced:
            words = ngettext(
                "%(n)d amendment or booking no longer fits, and is set aside.",
                "%(n)d amendments or bookings no longer fit, and are set aside.",
                displaced,
            )
            messages.warning(request, words % {"n": displaced})
    return redirect("versions", publication.term_id)


def _outlook(timetable: Timetable, asked: str) -> dict[str, Any]:
    try:
        first = cleaned(InForceForm({"in_force_from": asked}))["in_force_from"]
        found = outlook.outlook_of(timetable, first or publishing.usual_date(timetable))
    except ValidationError as refusal:
        return {"wrong_date": " ".join(refusal.messages)}
    return {
        "outlook": found,
        "is_past": outlook.rewrites_the_past(timetable, found.first),
        "needs_confirming": outlook.needs_confirming(timetable, first or found.first),
    }


def _published(timetable: Timetable) -> str:
    first = timetable.publications.latest("pk").in_force_from
    words = _("%(version)s is published. It is in force from %(date)s.")
    return words % {"version": timetable, "date": formatted(first, "j E Y")}
