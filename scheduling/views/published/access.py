"""Who may read a timetable. A stranger is asked to sign in, whether or not there is anything to read."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import redirect_to_login
from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from scheduling.models import Timetable
from scheduling.services.published.extracts import UnknownNameError
from scheduling.services.published.publications import find_publication
from scheduling.views.common import find_term, find_timetable, term_page

View = Callable[..., HttpResponse]


def _open_to_strangers(view: View) -> View:
    return login_not_required(require_safe(cache_control(private=True, no_cache=True)(view)))


def reads_publication(view: View) -> View:
    """Turns the route's `term_id` into that term's `Publication`."""

    @wraps(view)
    def guarded(request: HttpRequest, term_id: int, **kwargs: Any) -> HttpResponse:
        is_stranger = request.user.is_anonymous
        if publication := find_publication(term_id, only_public=is_stranger):
            return view(request, publication, **kwargs)
        if is_stranger:
            return redirect_to_login(request.get_full_path())
        return term_page(request, find_term(request, term_id), "published", "published/not_yet.html")

    return _open_to_strangers(guarded)


def reads_timetable(view: View) -> View:
    """Turns the route's `timetable_id` into that `Timetable`."""

    @wraps(view)
    def guarded(request: HttpRequest, timetable_id: int, **kwargs: Any) -> HttpResponse:
        if request.user.is_authenticated:
            timetable: Timetable | None = find_timetable(request, timetable_id)
        else:
            public = Timetable.objects.published().filter(term__is_public=True)
            timetable = public.select_related("term").filter(pk=timetable_id).first()
        if timetable is None:
            return redirect_to_login(request.get_full_path())
        try:
            return view(request, timetable, **kwargs)
        except UnknownNameError as error:
            raise Http404(str(error)) from None

    return _open_to_strangers(guarded)
