from typing import Any

import orjson
from rest_framework import renderers


class JSONRenderer(renderers.JSONRenderer):
    """The standard library's encoder takes as long over a list of meetings as finding them does."""

    def render(self, data: Any, *_args: Any, **_kwargs: Any) -> bytes:
        if data is None:
            return b""
        return orjson.dumps(data, self.encoder_class().default, orjson.OPT_NON_STR_KEYS)
