"""The office's dated week and day, and the list of what it has changed there."""

from collections.abc import Callable
from datetime import timedelta
from functools import wraps
from typing import Any
from urllib.parse import urlencode

from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from accounts.access import needs
from accounts.policy import Right, may
from scheduling.forms.running.amending import DatedQuery
from scheduling.models import Participant, Term
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.addresses import Address
from scheduling.services.published.daily import grids
from scheduling.services.published.daily.choosing import SeenOccurrence
from scheduling.services.published.daily.listing import find_amendments, listed_amendment
from scheduling.services.published.daily.picking import PickedOccurrence
from scheduling.services.published.dated.published_term import NO_DATES, PublishedTerm, find_published
from scheduling.services.published.openings.opening import why_no_lessons
from scheduling.services.published.week_page import dated_week
from scheduling.views.common import find_term, page_of, term_page

ROWS_OF_A_DAY = 40
Query = dict[str, Any]
DatedView = Callable[[HttpRequest, PublishedTerm, Query], dict[str, Any] | HttpResponse]


def dated_page(section: str, template: str) -> Callable[[DatedView], Callable[..., HttpResponse]]:
    """The view gives only its own part of the context, and is not called for a term without dates."""

    def decorate(view: DatedView) -> Callable[..., HttpResponse]:
        @needs(Right.SEE_DRAFTS)
        @wraps(view)
        def page(request: HttpRequest, term_id: int) -> HttpResponse:
            term, published = find_term(request, term_id), find_published(term_id)
            if not published or not published.index.dates:
                return term_page(request, term, section, "running/undated.html", cause=published and NO_DATES)
            query = DatedQuery(request.GET).values()
            query |= _picked(published, query)
            shared = {
                "picked": query.get("picked"),
                "lost": query.get("lost"),
                "published": published,
                "query": query,
                "role": query["role"],
                "roles": Role.choices,
            }
            if isinstance(own := view(request, published, query), HttpResponse):
                return own
            context = shared | _done(term, query) | own
            return term_page(request, term, section, f"running/{template}", **context)

        return page

    return decorate


def _done(term: Term, query: Query) -> dict[str, Any]:
    changes = term.changes.filter(pk=query["done"], counts__has_key="amendment", undone_by=None)
    return {"change": changes.first() if query["done"] else None}


def _picked(published: PublishedTerm, query: Query) -> dict[str, Any]:
    try:
        return {"picked": PickedOccurrence(published, SeenOccurrence.read(query["lesson"]))}
    except ValueError:
        return {}
    except ValidationError as error:
        return {"lost": error.messages}


def whose(published: PublishedTerm, query: Query) -> Participant | None:
    return published.find(Address.read(query["role"], query["name"], query["id"]))


@dated_page("running-week", "week.html")
def week(request: HttpRequest, published: PublishedTerm, query: Query) -> dict[str, Any] | HttpResponse:
    picked: PickedOccurrence | None = query.get("picked")
    everyone = grids.everyone(published, query["role"])
    if picked and picked.people and not query["name"]:
        # The address must say whose week it is, so that it stays theirs when the lesson is let go.
        first = min(picked.people, key=lambda each: each.role != query["role"])
        named = request.GET.dict() | {"role": first.role, "name": first.name}
        return redirect(f"{request.path}?{urlencode(named)}")
    participant = whose(published, query) if query["name"] else next(iter(everyone), None)
    context: dict[str, Any] = {"names": [each.name for each in everyone], "participant": participant}
    if participant:
        shown = dated_week(published, participant, query["date"])
        targets = picked.times(grids.dates_in(shown)) if picked and may(request.user, Right.AMEND) else ()
        context.update(week=shown, rows=grids.week_rows(published, participant, shown, targets))
    return context


@dated_page("running-day", "day.html")
def day(request: HttpRequest, published: PublishedTerm, query: Query) -> dict[str, Any]:
    first, last = published.succession.starts_on, published.succession.ends_on
    on = min(max(query["date"] or published.today, first), last)
    everyone = grids.with_rows(published, query["role"])
    found = [
        each
        for each in everyone
        if query["department"] in ("", each.department) and query["q"].casefold() in each.name.casefold()
    ]
    page = page_of(request, found, ROWS_OF_A_DAY)
    return {
        "on": on,
        "previous": on - timedelta(1) if on > first else None,
        "following": on + timedelta(1) if on < last else None,
        "day_off": why_no_lessons(published, on),
        "periods": published.succession.nearest(on).index.periods,
        "departments": sorted({each.department for each in everyone} - {""}),
        "department": query["department"],
        "page": page,
        "rows": [grids.day_row(published, each, on) for each in page],
    }


@dated_page("amendments", "amendments.html")
def amendments(request: HttpRequest, published: PublishedTerm, query: Query) -> dict[str, Any]:
    page = page_of(request, find_amendments(published, query["q"], query["date"], query["until"]), 50)
    return {"page": page, "rows": [listed_amendment(published, row) for row in page]}
