from django.http import HttpRequest, HttpResponseBase
from django.middleware.http import ConditionalGetMiddleware
from django.utils.cache import patch_cache_control


class ETagMiddleware(ConditionalGetMiddleware):
    """Tags each answer of the API by its content, and answers 304 to a caller who has that already."""

    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        if not request.path.startswith("/api/"):
            return response
        # An answer depends on who asks, and the next version may be published at any moment.
        patch_cache_control(response, private=True, no_cache=True)
        return super().process_response(request, response) if response.status_code == 200 else response
