"""Refusals and failures, each in the form its caller can use: a page, a line for a toast, or JSON."""

import sys

from django.conf import settings
from django.core.exceptions import DisallowedHost, RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from scheduling.api.conventions.errors import error_body
from scheduling.services.transactions.disk import is_out_of_room


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, RequestDataTooBig | TooManyFieldsSent | TooManyFilesSent):
        return too_large(request)
    detail = _("The request could not be understood. Go back, reload the page and try again.")
    if isinstance(exception, DisallowedHost):
        detail = _("Setka does not answer to this address. Whoever runs the server can name it in SETKA_URL.")
    return _refuse(request, 400, "bad_request", _("That did not work"), detail)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    detail = str(exception) or _("Your role does not allow this.")
    return _refuse(request, 403, "permission_denied", _("Not allowed"), detail)


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    detail = _("Nothing was changed. Go back, reload the page and try again. Setka needs cookies for this.")
    return _refuse(request, 403, "csrf_failed", _("This form has expired"), detail)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    detail = _("There is nothing at this address. It may have been deleted, or not published yet.")
    return _refuse(request, 404, "not_found", _("Not found"), detail)


def too_large(request: HttpRequest) -> HttpResponse:
    detail = _("This is more than Setka takes at once: %(size)d MB, or %(fields)d fields.") % {
        "size": settings.DATA_UPLOAD_MAX_MEMORY_SIZE // 2**20,
        "fields": settings.DATA_UPLOAD_MAX_NUMBER_FIELDS,
    }
    return _refuse(request, 413, "too_large", _("Too large"), detail)


def length_required(request: HttpRequest) -> HttpResponse:
    detail = _("This server cannot read a body that comes in chunks. Send it with a Content-Length.")
    return _refuse(request, 411, "length_required", _("That did not work"), detail)


def server_error(request: HttpRequest) -> HttpResponse:
    if is_out_of_room(sys.exception()):
        detail = _(
            "Nothing can be saved: the server's disk is full. Whoever runs the server must free some space."
        )
        return _refuse(request, 503, "disk_full", _("The disk is full"), detail)
    if isinstance(sys.exception(), OperationalError | InterfaceError):
        detail = _("The database is busy or cannot be reached. Try again in a moment.")
        return _refuse(request, 503, "unavailable", _("Setka is not available just now"), detail)
    detail = _("The fault is written in the server's log. Try again in a moment.")
    return _refuse(request, 500, "server_error", _("Something went wrong"), detail)


def _refuse(request: HttpRequest, status: int, code: str, heading: str, detail: str) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse(error_body(code, detail), status=status)
    if "HX-Request" in request.headers:
        return HttpResponse(detail, status=status, content_type="text/plain; charset=utf-8")
    context = {"status": status, "heading": heading, "detail": detail}
    # The account menu reads the database, which may be the very thing that failed.
    page = render_to_string("error.html", context, request if status in (403, 404) else None)
    return HttpResponse(page, status=status)
