from typing import Any

from rest_framework.pagination import PageNumberPagination
from rest_framework.response import Response


class Paging(PageNumberPagination):
    """A list is {"count", "next", "results"}."""

    page_size = 200
    page_size_query_param = "page_size"
    max_page_size = 5000

    def get_paginated_response(self, data: Any) -> Response:
        response = super().get_paginated_response(data)
        del response.data["previous"]
        return response

    def get_paginated_response_schema(self, schema: dict[str, Any]) -> dict[str, Any]:
        described = super().get_paginated_response_schema(schema)
        del described["properties"]["previous"]
        return {**described, "required": ["count", "next", "results"]}
