from typing import Any

from drf_spectacular.openapi import AutoSchema

from scheduling.api.conventions.errors import ErrorSerializer


class Schema(AutoSchema):
    """Adds the one error format to every operation, and 304 to those that read."""

    def get_operation(self, *args: Any, **kwargs: Any) -> dict[str, Any] | None:
        operation = super().get_operation(*args, **kwargs)
        if operation:
            error = self.resolve_serializer(ErrorSerializer(), "response")
            operation["responses"]["4XX"] = {
                "description": "The request was refused.",
                "content": {"application/json": {"schema": error.ref}},
            }
            if self.method == "GET":
                operation["responses"]["304"] = {"description": "`If-None-Match` holds the current `ETag`."}
        return operation
