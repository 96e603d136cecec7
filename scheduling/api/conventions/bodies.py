from typing import Any

from rest_framework.serializers import Serializer


def validated(serializer: type[Serializer[Any]], data: Any, *, partial: bool = False) -> Any:
    """The values that were sent, or else a 400."""
    asked = serializer(data=data, partial=partial)
    asked.is_valid(raise_exception=True)
    return asked.validated_data
