"""Who may open what. Every page needs a signed-in person already; these narrow that by role."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase
from django.utils.translation import gettext_lazy as _
from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request

from accounts.models import User

View = TypeVar("View", bound=Callable[..., HttpResponseBase])

REGISTRARS_ONLY = _("Only a registrar can do this.")
STAFF_ONLY = _("Only registrars and department heads can see this.")


def user_of(request: HttpRequest | Request) -> User:
    """The signed-in person, typed as such."""
    if not isinstance(request.user, User):
        raise PermissionDenied
    return request.user


def _restricted(view: View, allows: Callable[[User], bool], refusal: object) -> View:
    @wraps(view)
    def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if not allows(user_of(request)):
            raise PermissionDenied(str(refusal))
        return view(request, *args, **kwargs)

    return cast(View, guarded)


def registrar_required(view: View) -> View:
    return _restricted(view, lambda user: user.is_registrar, REGISTRARS_ONLY)


def staff_required(view: View) -> View:
    """Registrars and department heads: those who may see drafts."""
    return _restricted(view, lambda user: user.sees_drafts, STAFF_ONLY)


class IsRegistrar(BasePermission):
    message = REGISTRARS_ONLY

    def has_permission(self, request: Request, view: object) -> bool:
        return isinstance(request.user, User) and request.user.is_registrar


class IsStaff(BasePermission):
    message = STAFF_ONLY

    def has_permission(self, request: Request, view: object) -> bool:
        return isinstance(request.user, User) and request.user.sees_drafts


class IsRegistrarOrReadOnly(BasePermission):
    """Anyone who is signed in reads; only a registrar writes."""

    message = REGISTRARS_ONLY

    def has_permission(self, request: Request, view: object) -> bool:
        return isinstance(request.user, User) and (
            request.method in SAFE_METHODS or request.user.is_registrar
        )
