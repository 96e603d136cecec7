"""Change lessons on single dates, and take such changes back."""

from urllib.parse import urlsplit

from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRedirect

from accounts.access import needs
from accounts.policy import Right
from scheduling.forms.running.amending import AmendingForm, DatedQuery, TakingBackForm
from scheduling.models import Change, Term
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.altering.amending import take_back
from scheduling.services.published.altering.frame import require_published
from scheduling.services.published.daily import grids
from scheduling.services.published.daily.batches import BatchRequest, amend_batch
from scheduling.services.published.daily.choosing import SeenOccurrence
from scheduling.services.published.daily.picking import PickedOccurrence
from scheduling.services.published.dated.holdings import Occurrence
from scheduling.views.common import UNPROCESSABLE, cleaned, find_term
from scheduling.views.running.dated import whose


@needs(Right.AMEND)
@require_POST
def amend(request: HttpRequest, term_id: int) -> HttpResponse:
    term = find_term(request, term_id)
    try:
        asked = BatchRequest(**cleaned(AmendingForm(request.POST)))
        outcome = amend_batch(term, asked, request.POST.get("confirmed", ""))
    except ValidationError as error:
        return _refusal(request, error)
    if isinstance(outcome, Change):
        return _back_to_the_page(request, term, outcome)
    fields = [(name, each) for name in AmendingForm.base_fields for each in request.POST.getlist(name)]
    context = {"term": term, "batch": outcome, "fields": fields}
    return render(request, "scheduling/running/batch.html", context, status=UNPROCESSABLE)


@needs(Right.AMEND)
@require_POST
def take_amendments_back(request: HttpRequest, term_id: int) -> HttpResponse:
    term = find_term(request, term_id)
    try:
        change = take_back(term, cleaned(TakingBackForm(request.POST))["amendments"])
    except ValidationError as error:
        return _refusal(request, error)
    return _back_to_the_page(request, term, change)


@needs(Right.AMEND)
@require_safe
def offers(request: HttpRequest, term_id: int) -> HttpResponse:
    """The rooms or the teachers that a search finds for a lesson."""
    term, query = find_term(request, term_id), DatedQuery(request.GET).values()
    try:
        picked = PickedOccurrence(require_published(term), SeenOccurrence.read(query["lesson"]))
    except (ValueError, ValidationError):
        return render(request, "scheduling/running/offers.html")
    role, search = query["role"], query["q"]
    found = picked.rooms(search) if role == Role.ROOM else picked.teachers(search, query["instead_of"])
    return render(request, "scheduling/running/offers.html", {"term": term, "offers": found, "kind": role})


@needs(Right.AMEND)
@require_safe
def whole_day(request: HttpRequest, term_id: int) -> HttpResponse:
    term, query = find_term(request, term_id), DatedQuery(request.GET).values()
    try:
        published = require_published(term)
    except ValidationError as error:
        return _refusal(request, error)
    if not (participant := whose(published, query)) or not (on := query["date"]):
        raise Http404
    held = [each for each in grids.lessons_on(published, participant, on) if each.is_held]
    context = {
        "term": term,
        "published": published,
        "participant": participant,
        "on": on,
        "lessons": [
            (Occurrence(on, each), grids.others_at(published, each, participant))
            for each in held
            if each.meeting
        ],
        "bookings": [each.lesson.subject for each in held if not each.meeting],
        "rooms": [each.name for each in grids.everyone(published, Role.ROOM)],
    }
    return render(request, "scheduling/running/whole_day.html", context)


def _refusal(request: HttpRequest, error: ValidationError) -> HttpResponse:
    context = {"causes": error.messages, "is_stale": getattr(error, "code", "") == "stale"}
    return render(request, "scheduling/running/refusal.html", context, status=UNPROCESSABLE)


def _back_to_the_page(request: HttpRequest, term: Term, change: Change) -> HttpResponse:
    """With nothing chosen, and the change's Undo at hand."""
    current = urlsplit(request.headers.get("HX-Current-URL", ""))
    pages = [reverse(name, args=[term.pk]) for name in ("amendments", "running-week", "running-day")]
    query = QueryDict(current.query, mutable=True)
    query.pop("lesson", None)
    query["done"] = str(change.pk)
    address = f"{current.path if current.path in pages else pages[0]}?{query.urlencode()}"
    return HttpResponseClientRedirect(address) if "HX-Request" in request.headers else redirect(address)
