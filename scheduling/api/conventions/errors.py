"""The API's one error format: {"code", "detail", "fields"}."""

from collections.abc import Iterator
from typing import Any

from django.core import exceptions as django_errors
from django.http import Http404
from rest_framework import exceptions, serializers, status
from rest_framework.response import Response

from scheduling.core.errors import InputError

WHOLE_REQUEST = ("non_field_errors", django_errors.NON_FIELD_ERRORS)
# Refusals of a request that is sound in itself, but at odds with what is stored.
CONFLICTS = ("stale", "in_use", "frozen", "clash", "no_dates")


class ErrorSerializer(serializers.Serializer[Any]):
    code = serializers.CharField(help_text="A stable word for programs, such as `not_found`.")
    detail = serializers.CharField(help_text="The cause, for people, in the language of the request.")
    fields = serializers.DictField(  # type: ignore[assignment]
        child=serializers.ListField(child=serializers.CharField()),
        help_text="What is wrong with each field. Empty when no field is to blame.",
    )


def error_body(code: str, detail: str, fields: dict[str, list[str]] | None = None) -> dict[str, object]:
    return {"code": code, "detail": detail, "fields": fields or {}}


def handle_exception(error: Exception, context: dict[str, Any]) -> Response | None:
    # DRF's views read the settings that name this module, so they cannot be imported above.
    from rest_framework.views import exception_handler

    error = _as_api_error(error)
    response = exception_handler(error, context)
    if response is None or not isinstance(error, exceptions.APIException):
        return response
    faults = list(_flatten(error.detail))
    fields: dict[str, list[str]] = {}
    for field, message in faults:
        if field:
            fields.setdefault(field, []).append(message)
    detail = " ".join(f"{field}: {message}" if field else message for field, message in faults)
    response.data = error_body(getattr(error.detail, "code", None) or error.default_code, detail, fields)
    return response


def _as_api_error(error: Exception) -> Exception:
    match error:
        case django_errors.ValidationError():
            refusal = exceptions.ValidationError(serializers.as_serializer_error(error))
            if (code := getattr(error, "code", "")) in CONFLICTS:
                refusal.status_code, refusal.default_code = status.HTTP_409_CONFLICT, code
            return refusal
        case InputError():
            return exceptions.ValidationError(str(error))
        case Http404():
            return exceptions.NotFound(str(error) or None)
        case django_errors.PermissionDenied():
            return exceptions.PermissionDenied(str(error) or None)
    return error


def _flatten(detail: object, field: str = "") -> Iterator[tuple[str, str]]:
    """Each message with its field. Nested fields are joined by dots, as in `periods.2.starts_at`."""
    if isinstance(detail, dict):
        for name, inner in detail.items():
            yield from _flatten(inner, field if name in WHOLE_REQUEST else f"{field}.{name}".lstrip("."))
    elif isinstance(detail, list):
        for index, inner in enumerate(detail):
            yield from _flatten(inner if isinstance(inner, str) else {index: inner}, field)
    else:
        yield field, str(detail)
