"""Who may read a timetable. A stranger is asked to sign in, whether or not there is anything to read."""

from collections.abc import Callable
from contextlib import suppress
from datetime import date
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from scheduling.models import Timetable
from scheduling.services.published.dated.published_term import find_published
from scheduling.views.common import find_term, find_timetable, term_page

View = Callable[..., HttpResponse]


def _open_to_strangers(view: View) -> View:
    return login_not_required(require_safe(cache_control(private=True, no_cache=True)(view)))


def reads_published(view: View) -> View:
    """Turns the route's `term_id` into that term's `PublishedTerm`."""

    @wraps(view)
    def guarded(request: HttpRequest, term_id: int, **kwargs: Any) -> HttpResponse:
        is_stranger = request.user.is_anonymous
        if published := find_published(term_id, only_public=is_stranger):
            return view(request, published, **kwargs)
        if is_stranger:
            return redirect_to_login(request.get_full_path())
        return term_page(request, find_term(request, term_id), "published", "published/not_yet.html")

    return _open_to_strangers(guarded)


def reads_timetable(view: View) -> View:
    """Turns the route's `timetable_id` into that `Timetable`. The view must mind a superseded one."""

    @wraps(view)
    def guarded(request: HttpRequest, timetable_id: int, **kwargs: Any) -> HttpResponse:
        timetable = Timetable.objects.frozen().select_related("term").filter(pk=timetable_id).first()
        if request.user.is_authenticated:
            return view(request, timetable or find_timetable(request, timetable_id), **kwargs)
        if timetable and timetable.term.is_public:
            return view(request, timetable, **kwargs)
        return redirect_to_login(request.get_full_path())

    return _open_to_strangers(guarded)


def asked_date(request: HttpRequest) -> date | None:
    with suppress(ValueError):
        return date.fromisoformat(request.GET.get("date", ""))
    return None
