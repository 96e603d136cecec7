"""Find a group, teacher or room, and read its week."""

from http import HTTPStatus
from typing import Any
from urllib.parse import urlencode

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import get_language

from scheduling.models import Term
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.addresses import Address
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.published.search import search_participants
from scheduling.services.published.week_page import dated_week, family_of, undated_days
from scheduling.views.common import page_of
from scheduling.views.published.access import asked_date, reads_published

NAMES_ON_A_PAGE = 120


@login_not_required
def open_terms(request: HttpRequest) -> HttpResponse:
    """One address that an institution can link to from term to term."""
    return render(
        request, "scheduling/published/terms.html", {"page": page_of(request, Term.objects.open_to_all())}
    )


@reads_published
def search(request: HttpRequest, published: PublishedTerm) -> HttpResponse:
    return _search_page(request, published, request.GET.get("q", "").strip())


@reads_published
def week(request: HttpRequest, published: PublishedTerm, role: str) -> HttpResponse:
    index, name = published.index, request.GET.get("name", "")
    participant = published.find(Address.read(role, name, request.GET.get("id", "")))
    if participant is None:
        return _search_page(request, published, name, missing=name)
    part = urlencode(Address.of(participant).query)
    context: dict[str, Any] = {"participant": participant, "asked": name, "part": part}
    if index.dates:
        shown = dated_week(published, participant, asked_date(request))
        context.update(week=shown, days=shown.days)
        feed = reverse("api-calendar", args=[published.term_id])
        context["feed"] = request.build_absolute_uri(f"{feed}?{part}&lang={get_language()}")
    else:
        context["days"] = undated_days(published, participant)
    context["family"] = family_of(published, participant) if role == Role.GROUP else []
    context["version"], *later = shown.versions if index.dates else [published.succession.latest]
    context["later"] = [each for each in later if published.names.name_in(each, participant)]
    context["has_sheet"] = bool(published.names.name_in(context["version"], participant))
    return render(request, "scheduling/published/week.html", {"published": published, **context})


def _search_page(
    request: HttpRequest, published: PublishedTerm, query: str, missing: str = ""
) -> HttpResponse:
    index = published.index
    roles = [role for role in Role if index.participants[role]]
    # A query looks through everyone; without one, the page lists one role.
    listed = "" if query else next((each for each in roles if each == request.GET.get("role")), "")
    if not (query or listed) and roles:
        listed = roles[0]
    found = search_participants(published, query, listed)
    if listed == Role.GROUP:  # Subgroups would treble the list, and are one tap from their group's page.
        found = [group for group in found if group.on_sheet]
    context = {
        "published": published,
        "versions": published.succession.since(published.today),
        "query": query,
        "missing": missing,
        "roles": roles,
        "listed": listed,
        "page": page_of(request, found, NAMES_ON_A_PAGE),
    }
    status = HTTPStatus.NOT_FOUND if missing else HTTPStatus.OK
    return render(request, "scheduling/published/search.html", context, status=status)
