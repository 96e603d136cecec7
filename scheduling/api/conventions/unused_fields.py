"""A field that is sent is applied or refused, never passed over."""

import json
import re
from collections.abc import Mapping
from typing import Any

from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.utils.encoders import JSONEncoder

# These move on by themselves, so an object that is sent back whole may hold older values.
REPORTS = {
    "revision",
    "version",
    "sentence",
    "why_idle",
    "warnings",
    "state",
    "published_at",
    "in_force",
    "publish_reason",
    "figures",
}
_FORM_ONLY = "csrfmiddlewaretoken"


def refuse_unused(
    serializer: serializers.Serializer[Any], data: Any, shown: Mapping[str, Any] | None = None
) -> None:
    """`shown` is the object that is being changed, as a GET gives it. What repeats it asks for no change."""
    if refusals := _refusals(serializer, data, shown):
        raise serializers.ValidationError(refusals)


def _refusals(
    serializer: serializers.Serializer[Any], data: Any, shown: Mapping[str, Any] | None
) -> dict[str, Any]:
    if not isinstance(data, Mapping):
        return {}  # The serializer has its own words for that.
    fields, found = serializer.fields, dict[str, Any]()
    was_read = "id" in data or "version" in data
    for name in _names_in(data):
        field = fields.get(name)
        if field is not None and not field.read_only:
            if isinstance(field, serializers.Serializer) and (
                inner := _refusals(field, field.get_value(data), None)
            ):
                found[name] = inner
        elif shown is not None and was_read and name in REPORTS:
            continue
        elif field is None and name not in (shown or ()):
            known = ", ".join(key for key, each in fields.items() if not each.read_only)
            words = (
                _("There is no such field. These can be sent: %(names)s.")
                if known
                else _("This route takes no fields.")
            )
            found[name[:80]] = [words % {"names": known}]
        # An object that was read may be posted as a copy.
        elif not (was_read if shown is None else _repeats(data, name, shown.get(name))):
            found[name] = [_("This field cannot be changed here.")]
    return found


def _names_in(data: Mapping[str, Any]) -> list[str]:
    """A form spells what is nested as `scope.target` or `holidays[0]`."""
    if not isinstance(data, MultiValueDict):
        return list(data)
    return list(dict.fromkeys(re.split(r"[.\[]", key)[0] for key in data if key != _FORM_ONLY))


def _repeats(data: Mapping[str, Any], name: str, value: Any) -> bool:
    plain = json.loads(json.dumps(value, cls=JSONEncoder))
    if not isinstance(data, MultiValueDict):
        return bool(data.get(name) == plain)
    values = plain if isinstance(plain, list) else [plain]
    return [str(each).casefold() for each in data.getlist(name)] == [str(each).casefold() for each in values]


class StrictModelSerializer(serializers.ModelSerializer[Any]):
    # For the generic views, which do not call `validated`. A docstring would show in the schema.
    def run_validation(self, data: Any = serializers.empty) -> Any:
        refuse_unused(self, data, self.instance and self.to_representation(self.instance))
        return super().run_validation(data)
