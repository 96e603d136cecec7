"""What the bodies of many requests and answers share."""

from collections.abc import Mapping
from typing import Any

from rest_framework import serializers
from rest_framework.request import Request

from scheduling.api.conventions.unused_fields import refuse_unused


def validated(
    serializer: type[serializers.Serializer[Any]], data: Any, *, changing: Mapping[str, Any] | None = None
) -> Any:
    """The values of a body, or else a 400. For a PATCH, `changing` is the object as a GET gives it."""
    asked = serializer(data=data, partial=changing is not None)
    refuse_unused(asked, data, changing)
    asked.is_valid(raise_exception=True)
    return asked.validated_data


def validated_query(serializer: type[serializers.Serializer[Any]], request: Request) -> Any:
    """An address may also carry what the serializer does not know, such as the page."""
    asked = serializer(data=request.query_params)
    asked.is_valid(raise_exception=True)
    return asked.validated_data


def names_list(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(), **options)
