"""What the pages of one version share."""

from collections.abc import Callable
from functools import wraps
from http import HTTPStatus
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django_htmx.http import trigger_client_event

from accounts.access import user_of
from accounts.policy import Right, may
from scheduling.models import Timetable
from scheduling.models.timetable import with_standings
from scheduling.services.published.bookings.listing import may_displace
from scheduling.services.versions.adjusting.opening import is_adjustable
from scheduling.services.versions.reviews import reviews_of
from scheduling.views.common import term_page

VERSIONS_IN_MENU = 8


def version_page(
    request: HttpRequest, timetable: Timetable, tab: str, template: str, /, **context: Any
) -> HttpResponse:
    """Render a page under the version's heading, with `tab` marked."""
    user = user_of(request)
    others = Timetable.objects.visible_to(user).filter(term=timetable.term).exclude(pk=timetable.pk)
    _own, *other_versions = with_standings([timetable, *others[:VERSIONS_IN_MENU]])
    shared = {
        "timetable": timetable,
        "tab": tab,
        "adjustable": is_adjustable(timetable, user),
        "may_displace": may_displace(timetable),
        "other_versions": other_versions,
        "own_reviews": reviews_of(user).filter(timetable=timetable),
    }
    return term_page(request, timetable.term, "timetable", template, **shared, **context)


def tells_of_deletion(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """A grid that is still open when its draft is deleted is told so, and stops asking."""

    @wraps(view)
    def answer(request: HttpRequest, timetable_id: int, **options: Any) -> HttpResponse:
        try:
            return view(request, timetable_id, **options)
        except Http404:
            visible = Timetable.objects.visible_to(user_of(request))
            if "HX-Request" not in request.headers or visible.filter(pk=timetable_id).exists():
                raise
            return trigger_client_event(HttpResponse(status=HTTPStatus.NO_CONTENT), "timetable-deleted")

    return answer


def chosen_department(request: HttpRequest, names: list[str]) -> str:
    """A head opens on their own department, until they choose another or all."""
    if "department" in request.GET:
        return request.GET["department"]
    user = user_of(request)
    own = user.departments.values_list("name", flat=True) if may(user, Right.ANSWER_REVIEWS) else ()
    return next((name for name in own if name in names), "")
