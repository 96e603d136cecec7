"""Change a term's settings, copy it, or delete it."""

from collections import defaultdict
from datetime import timedelta
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from accounts.access import needs
from accounts.policy import Right
from scheduling.core.regridding import Consequence
from scheduling.core.text import full_stop, listed
from scheduling.formats.weekdays import weekdays_of
from scheduling.forms.terms.copies import CopyTermForm, DeleteTermForm
from scheduling.forms.terms.settings import SettingsForm
from scheduling.models import Review, Term
from scheduling.services.load.lesson_weeks import lists_term_weeks
from scheduling.services.terms.breaks import make_up_remarks
from scheduling.services.terms.copies import copy_term, delete_term
from scheduling.services.terms.settings import StrandingError, published_with_other_dates, save_settings
from scheduling.services.terms.week_list import week_lines
from scheduling.services.versions.reviews import approvals_in
from scheduling.views.common import errors_shown_on, find_term, term_page

SECTION = "term-settings"
MOST_NOTED = 200


@needs(Right.MANAGE_TERMS)
def settings(request: HttpRequest, term_id: int) -> HttpResponse:
    term = find_term(request, term_id)
    form = SettingsForm(request.POST if request.method == "POST" else None, term)
    notes_key = f"settings-notes-{term.pk}"  # Too long for a toast, and they must outlast the redirect.
    shown: dict[str, Any] = {"notes": request.session.pop(notes_key, ())}
    if form.is_valid():
        with errors_shown_on(form):
            agreed = {"version": form.cleaned_data["version"], "accepted": request.POST.get("accepted", "")}
            approvals = approvals_in(term)
            try:
                notes = save_settings(term, form.grid_change(), **agreed, **form.term_values())
            except StrandingError as stranding:
                shown["stranding"] = stranding
            else:
                if notes:
                    request.session[notes_key] = [
                        (title, len(items), items[:MOST_NOTED]) for title, items in notes
                    ]
                messages.success(request, _("Saved the settings."))
                _tell_of_cleared(request, term, approvals)
                return redirect(SECTION, term.pk)
        term.refresh_from_db()  # It may hold values that were refused.
    shown["published"] = published_with_other_dates(term)
    shown["calendar"], shown["remarks"] = list(week_lines(term)), list(make_up_remarks(term))
    shown["has_weekdays"] = weekdays_of(term.grid.day_names) is not None
    return term_page(request, term, SECTION, "settings/page.html", form=form, **shown)


def _tell_of_cleared(request: HttpRequest, term: Term, approvals: list[Review]) -> None:
    kept, cleared = set(approvals_in(term)), defaultdict(list)
    for each in approvals:
        if each not in kept:
            cleared[each.timetable].append(each.department.name)
    for timetable, names in cleared.items():
        words = _("%(timetable)s must be approved again by: %(departments)s.")
        messages.warning(request, words % {"timetable": timetable, "departments": ", ".join(names)})


@needs(Right.MANAGE_TERMS)
def copy(request: HttpRequest, term_id: int) -> HttpResponse:
    term = find_term(request, term_id)
    next_monday = term.ends_on + timedelta(days=7 - term.ends_on.weekday())
    # From a Monday, the same number of days may make one week fewer.
    shift = timedelta(term.starts_on.weekday() if lists_term_weeks(term) else 0)
    dates = {"starts_on": next_monday, "ends_on": next_monday + shift + (term.ends_on - term.starts_on)}
    form = CopyTermForm(request.POST if request.method == "POST" else None, initial=dates)
    if form.is_valid():
        with errors_shown_on(form):
            lost: list[Consequence] = []
            made = copy_term(term, **form.cleaned_data, tell=lost.append)
            messages.success(request, _("This is the copy. Give it its holidays and its first week."))
            for title, items in lost:
                messages.warning(request, full_stop(f"{title}: {listed(items)}"))
            return redirect(SECTION, made.pk)
    return term_page(request, term, SECTION, "settings/copy.html", form=form)


@needs(Right.MANAGE_TERMS)
def delete(request: HttpRequest, term_id: int) -> HttpResponse:
    term = find_term(request, term_id)
    form = DeleteTermForm(request.POST if request.method == "POST" else None, term)
    if form.is_valid():
        with errors_shown_on(form):
            delete_term(term)
            messages.success(request, _("Deleted “%(name)s”.") % {"name": term})
            return redirect("terms")
    is_published = term.timetables.published().exists()
    return term_page(request, term, SECTION, "settings/delete.html", form=form, is_published=is_published)
