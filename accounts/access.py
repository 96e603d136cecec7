"""How pages, templates and the API ask the policy. Every page needs a signed-in person already."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase
from django.utils.functional import SimpleLazyObject
from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request

from accounts.models import User
from accounts.policy import Right, require, rights_of

View = TypeVar("View", bound=Callable[..., HttpResponseBase])


def user_of(request: HttpRequest | Request) -> User:
    """The signed-in person, typed as such."""
    if not isinstance(request.user, User):
        raise PermissionDenied
    return request.user


def needs(right: Right, *, to_write: Right | None = None) -> Callable[[View], View]:
    """For a page. `to_write` is needed as well by any request that may change something."""

    def guard(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
            _require(request, right, to_write)
            return view(request, *args, **kwargs)

        return cast(View, guarded)

    return guard


def api_needs(right: Right | None = None, *, to_write: Right | None = None) -> list[type[BasePermission]]:
    """As `needs`, for the `permission_classes` of an API view. With no `right`, anyone signed in reads."""

    class HasRight(BasePermission):
        def has_permission(self, request: Request, view: object) -> bool:
            if is_known := request.user.is_authenticated:
                _require(request, right, to_write)
            return is_known

    return [HasRight]


def rights_in_templates(request: HttpRequest) -> dict[str, object]:
    """Lets a template ask `{% if may.edit_load %}`."""
    return {"may": SimpleLazyObject(lambda: dict.fromkeys(rights_of(getattr(request, "user", None)), True))}


def _require(request: HttpRequest | Request, right: Right | None, to_write: Right | None) -> None:
    for each in filter(None, (right, None if request.method in SAFE_METHODS else to_write)):
        require(request.user, each)
