"""Who is making a change, and whether they may. Requests say who, so services need not pass it along."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from accounts.models import User
from accounts.policy import Right, require

_find_author: ContextVar[Callable[[], object] | None] = ContextVar("find_author", default=None)


def current_author() -> User | None:
    find = _find_author.get()
    user = find() if find else None
    return user if isinstance(user, User) else None


def require_right(right: Right) -> None:
    """What Setka does by itself, such as a worker's storing of a draft, has no author and needs no right."""
    if author := current_author():
        require(author, right)


@contextmanager
def acting_as(user: User | Callable[[], object] | None) -> Iterator[None]:
    token = _find_author.set(user if callable(user) else lambda: user)
    try:
        yield
    finally:
        _find_author.reset(token)
