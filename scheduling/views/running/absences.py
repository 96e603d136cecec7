"""Absences: the list, and each one with the lessons that it hits and proposals for them."""

from datetime import date

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.policy import Right
from scheduling.forms.running.absences import AbsenceForm
from scheduling.models import Term
from scheduling.services.published.absences import unneeded
from scheduling.services.published.absences.entering import enter_absence, request_of, save_absence
from scheduling.services.published.absences.hits import lessons_hit, lessons_settled
from scheduling.services.published.absences.proposal import Remedy
from scheduling.services.published.absences.proposing import LESSONS_WITH_CHOICE, propose
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.views.common import errors_shown_on, find_term, page_of, refusals_as_messages, term_page
from scheduling.views.running.common import running_page
from scheduling.views.running.settling import back_to, change_done, ids_in, with_tickets


@needs(Right.AMEND)
@running_page("absences")
def absence_list(request: HttpRequest, term: Term, published: PublishedTerm) -> HttpResponse:
    form = AbsenceForm(
        request.POST or None, published=published, initial={"first_date": _first_day(published)}
    )
    if form.is_valid():
        with errors_shown_on(form):
            return redirect("absence", term.pk, enter_absence(term, form.asked).pk)
    page = page_of(request, term.absences.order_by("-last_date", "-pk"), 50)
    rows = [(each, request_of(published, each), len(lessons_hit(published, [each]))) for each in page]
    return term_page(
        request,
        term,
        "absences",
        "absences/list.html",
        form=form,
        page=page,
        rows=rows,
        teachers=term.teachers.values_list("name", flat=True),
        rooms=term.rooms.filter(sets=[]).values_list("name", flat=True),
        change=change_done(request, term),
    )


def _first_day(published: PublishedTerm) -> date:
    return min(max(published.today, published.succession.starts_on), published.succession.ends_on)


@needs(Right.AMEND)
@running_page("absences")
def absence_page(request: HttpRequest, term: Term, published: PublishedTerm, absence_id: int) -> HttpResponse:
    absence = get_object_or_404(term.absences, pk=absence_id)
    asked = request_of(published, absence)
    initial = vars(asked) | {"version": absence.version}
    form = AbsenceForm(request.POST or None, published=published, initial=initial)
    if form.is_valid():
        with errors_shown_on(form):
            save_absence(term.absences.get(pk=absence_id), form.asked, form.cleaned_data["version"])
            return redirect(request.path)
    page = page_of(request, lessons_hit(published, [absence]), LESSONS_WITH_CHOICE)
    lessons = list(propose(published, page))
    return term_page(
        request,
        term,
        "absences",
        "absences/page.html",
        absence=absence,
        asked=asked,
        form=form,
        page=page,
        lessons=with_tickets(published, lessons),
        to_cancel=sum(each.proposals[0].remedy is Remedy.CANCEL for each in lessons),
        settled=lessons_settled(published, absence),
        unneeded=unneeded.unneeded(published, absence),
        going_with_it=len(unneeded.unneeded(published, absence, if_deleted=True)),
        change=change_done(request, term),
    )


@needs(Right.AMEND)
@require_POST
def take_back(request: HttpRequest, term_id: int, absence_id: int) -> HttpResponse:
    absence, change = get_object_or_404(find_term(request, term_id).absences, pk=absence_id), None
    with refusals_as_messages(request):
        change = unneeded.take_back_unneeded(absence, ids_in(request, "amendments"))
    return back_to(reverse("absence", args=[term_id, absence_id]), change)


@needs(Right.AMEND)
@require_POST
def delete(request: HttpRequest, term_id: int, absence_id: int) -> HttpResponse:
    absence, change = get_object_or_404(find_term(request, term_id).absences, pk=absence_id), None
    with refusals_as_messages(request):
        change = unneeded.delete_absence(absence, with_amendments="with_amendments" in request.POST)
    return back_to(reverse("absences", args=[term_id]), change)
