"""Whose name the history puts on a change. Requests set it, so services need not pass it along."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from django.http import HttpRequest, HttpResponseBase

from accounts.models import User

_find_author: ContextVar[Callable[[], object] | None] = ContextVar("find_author", default=None)


def current_author() -> User | None:
    find = _find_author.get()
    user = find() if find else None
    return user if isinstance(user, User) else None


@contextmanager
def acting_as(user: User | Callable[[], object] | None) -> Iterator[None]:
    token = _find_author.set(user if callable(user) else lambda: user)
    try:
        yield
    finally:
        _find_author.reset(token)


def author_middleware(
    get_response: Callable[[HttpRequest], HttpResponseBase],
) -> Callable[[HttpRequest], HttpResponseBase]:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        # Asked late, because the API learns whose token it has only inside the view.
        with acting_as(lambda: request.user):
            return get_response(request)

    return middleware
