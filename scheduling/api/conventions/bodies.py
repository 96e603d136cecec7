"""What the bodies of many requests and answers share."""

from typing import Any

from rest_framework import serializers


def validated(serializer: type[serializers.Serializer[Any]], data: Any, *, partial: bool = False) -> Any:
    """The values that were sent, or else a 400."""
    asked = serializer(data=data, partial=partial)
    asked.is_valid(raise_exception=True)
    return asked.validated_data


def names_list(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(), **options)
