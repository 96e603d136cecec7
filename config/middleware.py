"""What every request passes through: the content security policy, the size limit, and htmx's feedback."""

import json
import time
from collections.abc import Callable
from http import HTTPStatus
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib.auth.views import redirect_to_login
from django.contrib.messages import get_messages
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import resolve_url
from django.utils.cache import patch_vary_headers
from django.utils.text import Truncator
from django_htmx.http import HttpResponseClientRedirect

from config.chunks import lacks_length
from scheduling.services.transactions.authors import acting_as
from scheduling.views.errors import bad_request, length_required, too_large

Handler = Callable[[HttpRequest], HttpResponseBase]

CONTENT_SECURITY_POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; "
    "form-action 'self'; frame-ancestors 'none'"
)
# Proxies refuse responses whose headers pass a few kilobytes, and JSON spends six bytes on a Cyrillic letter.
MESSAGE_HEADER_CHARACTERS = 500
DISCARDING_SECONDS = 30
HTMX_HEADERS = ("HX-Request", "HX-Target", "HX-Current-URL")


def name_the_author(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        # Asked late, because the API learns whose token it has only inside the view.
        with acting_as(lambda: request.user):
            return get_response(request)

    return middleware


def content_security_policy(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", CONTENT_SECURITY_POLICY)
        return response

    return middleware


def vary_on_htmx(get_response: Handler) -> Handler:
    """Any route may answer htmx with a part of a page. Back would otherwise show that part as the page."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        patch_vary_headers(response, HTMX_HEADERS)
        return response

    return middleware


def refuse_unusable_requests(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        # Django's own limit leaves out uploaded files, and would first write them to disk whole.
        length = request.META.get("CONTENT_LENGTH", "")
        if str(length).isdecimal() and int(length) > settings.DATA_UPLOAD_MAX_MEMORY_SIZE:
            refusal = too_large(request)
            refusal._resource_closers.append(lambda: _discard_body(request))  # type: ignore[attr-defined]
            return refusal
        if lacks_length(request.META):  # Under a server that does not decode chunks, such as Django's own.
            return length_required(request)
        # PostgreSQL cannot hold NUL, so any look-up by such a name would fail.
        if "%00" in request.get_full_path():
            return bad_request(request, ValueError())
        return get_response(request)

    return middleware


def _discard_body(request: HttpRequest) -> None:
    """Once the refusal is sent. Browsers read it only after sending all, and else show a lost connection."""
    deadline = time.monotonic() + DISCARDING_SECONDS
    while time.monotonic() < deadline and request.read(2**16):
        pass


def htmx_feedback(get_response: Handler) -> Handler:
    """Hands pending messages to the page as toasts, and sends an expired session to the sign-in page."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        if "HX-Request" not in request.headers:
            return response
        if _asks_to_sign_in(response):
            page = urlsplit(request.headers.get("HX-Current-URL", "/"))._replace(scheme="", netloc="")
            return HttpResponseClientRedirect(redirect_to_login(page.geturl()).url)
        if not any(name in response for name in ("Location", "HX-Location", "HX-Redirect", "HX-Refresh")):
            _attach_messages(request, response)
        return response

    return middleware


def _asks_to_sign_in(response: HttpResponseBase) -> bool:
    target = urlsplit(response.headers.get("Location", "")).path
    return response.status_code == HTTPStatus.FOUND and target == resolve_url(settings.LOGIN_URL)


def _attach_messages(request: HttpRequest, response: HttpResponseBase) -> None:
    storage = get_messages(request)
    if getattr(storage, "used", True) or not (pending := list(storage)):
        return
    length = max(MESSAGE_HEADER_CHARACTERS // len(pending), 80)
    response["Setka-Messages"] = json.dumps(
        [{"text": Truncator(str(message)).chars(length), "tone": message.level_tag} for message in pending]
    )
