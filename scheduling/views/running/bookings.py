"""Find a free room, book it, and look after the bookings."""

from datetime import date
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.policy import Right
from scheduling.forms.running.bookings import BookingFilter, BookingForm, RemovalForm, RoomSearchForm
from scheduling.models import Change, Term
from scheduling.services.published.bookings.free_rooms import free_rooms, real_rooms
from scheduling.services.published.bookings.listing import find_bookings, listed, remove_booking
from scheduling.services.published.bookings.repeating import BookingDate, book_dates, booking_dates
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.published.openings.opening import why_no_lessons
from scheduling.views.common import (
    cleaned,
    errors_shown_on,
    find_term,
    page_of,
    refusals_as_messages,
    term_page,
)
from scheduling.views.running.common import running_page


@needs(Right.SEE_DRAFTS)
@running_page("free-rooms")
def free_room_list(request: HttpRequest, term: Term, published: PublishedTerm) -> HttpResponse:
    form, found = RoomSearchForm(published, request.GET), {}
    if form.is_valid():
        with errors_shown_on(form):
            search = form.search()
            found = {
                "page": page_of(request, free_rooms(published, search)),
                "dates": search.dates,
                "days_off": [why for on in search.dates if (why := why_no_lessons(published, on))],
            }
    has_rooms = bool(real_rooms(published))
    return term_page(
        request, term, "free-rooms", "running/free_rooms.html", form=form, has_rooms=has_rooms, **found
    )


@needs(Right.AMEND)
@running_page("bookings")
def new_booking(request: HttpRequest, term: Term, published: PublishedTerm) -> HttpResponse:
    """It is booked at once if every date fits. Otherwise the dates are shown, and those ticked are booked."""
    form = BookingForm(published, request.POST if request.method == "POST" else None, request.GET)
    dates: list[BookingDate] = []
    ticked: list[date] = []
    if form.is_valid():
        with errors_shown_on(form):
            asked = form.request()
            dates = booking_dates(published, asked)
            ticked = [each.on for each in dates if each.is_expected]
            if is_seen := request.POST.get("seen") == form.fingerprint:
                ticked = [each.on for each in dates if str(each.on) in request.POST.getlist("dates")]
            if is_seen and not ticked:
                form.add_error(None, _("Tick at least one date."))
            elif is_seen or not any(each.obstacles or each.warnings for each in dates):
                change = book_dates(term, asked, ticked)
                return _to_the_list(term, change, {"first": min(ticked[0], published.today).isoformat()})
    free = sum(not each.obstacles for each in dates)
    return term_page(
        request, term, "bookings", "running/booking.html", form=form, dates=dates, ticked=ticked, free=free
    )


@needs(Right.SEE_DRAFTS)
@running_page("bookings")
def booking_list(request: HttpRequest, term: Term, published: PublishedTerm) -> HttpResponse:
    form = BookingFilter(request.GET, published.today)
    found = find_bookings(published, form.between, form.cleaned_data["q"]) if form.is_valid() else []
    page, changes = page_of(request, found), term.changes.filter(counts__has_key="booking", undone_by=None)
    change = changes.filter(pk=done).first() if (done := form.cleaned_data.get("done")) else None
    return term_page(
        request,
        term,
        "bookings",
        "running/bookings.html",
        form=form,
        page=page,
        rows=listed(published, page),
        change=change,
    )


@needs(Right.AMEND)
@require_POST
def remove(request: HttpRequest, term_id: int) -> HttpResponse:
    term, query = find_term(request, term_id), request.GET.dict()
    query.pop("done", None)
    change = None
    with refusals_as_messages(request):
        asked = cleaned(RemovalForm(request.POST))
        change = remove_booking(
            term, asked["onwards"] or asked["only"] or 0, with_later=bool(asked["onwards"])
        )
    return _to_the_list(term, change, query)


def _to_the_list(term: Term, change: Change | None, query: dict[str, Any]) -> HttpResponse:
    """With the change's Undo at hand."""
    return redirect(
        reverse("bookings", args=[term.pk], query=query | ({"done": change.pk} if change else {}))
    )
