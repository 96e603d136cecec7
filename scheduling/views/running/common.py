"""What the pages that run a term share."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse

from scheduling.services.published.dated.published_term import NO_DATES, find_published
from scheduling.views.common import find_term, term_page

View = Callable[..., HttpResponse]


def running_page(section: str) -> Callable[[View], View]:
    """Gives a view its `term` and what that has `published`, or else says why the term has no dates yet."""

    def decorate(view: View) -> View:
        @wraps(view)
        def page(request: HttpRequest, term_id: int, **route: Any) -> HttpResponse:
            term = find_term(request, term_id)
            published = find_published(term.pk)
            if published and published.index.dates:
                return view(request, term, published, **route)
            return term_page(request, term, section, "running/not_yet.html", why=published and NO_DATES)

        return page

    return decorate
