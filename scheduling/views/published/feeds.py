"""Secret calendar links: make one, follow it, revoke it."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.http import conditional_page, require_POST, require_safe

from accounts.access import user_of
from accounts.resending import refuse_spent_form, spend_form
from scheduling.api.conventions.calendars import calendar_response
from scheduling.services.published.addresses import Address
from scheduling.services.published.dated.published_term import PublishedTerm, find_published
from scheduling.services.published.feed_links import (
    address_of,
    find_link,
    issue_link,
    links_managed_by,
    revoke_link,
)
from scheduling.views.common import page_of


@login_not_required
@require_safe
@conditional_page
@cache_control(private=True, no_cache=True)
def feed(request: HttpRequest, key: str) -> HttpResponse:
    link = find_link(key)
    published = find_published(link.term_id) if link else None
    if not (link and published and published.index.dates):
        raise Http404
    response = calendar_response(published, address_of(link).query, link.language)
    response["X-Robots-Tag"] = "noindex"
    return response


@never_cache
def links(request: HttpRequest, term_id: int) -> HttpResponse:
    published = find_published(term_id)
    if published is None:
        raise Http404
    if refuse_spent_form(request):
        return redirect("feed-links", term_id)
    made = _make_link(request, published) if request.method == "POST" else {}
    page = page_of(request, links_managed_by(user_of(request)).filter(term=term_id))
    rows = [(link, published.find(address_of(link))) for link in page]
    context = {"published": published, "page": page, "rows": rows, **made}
    return render(request, "scheduling/published/links.html", context)


@require_POST
def revoke(request: HttpRequest, link_id: int) -> HttpResponse:
    link = get_object_or_404(links_managed_by(user_of(request)), pk=link_id)
    revoke_link(link)
    messages.success(request, _("The link to the calendar of %(name)s no longer works.") % {"name": link})
    return redirect("feed-links", link.term_id)


def _make_link(request: HttpRequest, published: PublishedTerm) -> dict[str, Any]:
    address = Address(request.POST.get("role", ""), request.POST.get("name", ""))
    participant = published.find(address) if address.role in published.index.participants else None
    if participant is None:
        raise Http404
    try:
        link, key = issue_link(published.term_id, participant, user_of(request))
    except ValidationError as refusal:
        messages.error(request, refusal.messages[0])
        return {}
    spend_form(request)
    return {"made": link, "feed": request.build_absolute_uri(reverse("feed", args=[key]))}
