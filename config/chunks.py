"""A request body that comes in chunks. Django reads only what Content-Length says, and so would see none."""

import sys
from collections.abc import Iterable
from io import BytesIO
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.conf import settings


def lacks_length(environ: WSGIEnvironment) -> bool:
    return "HTTP_TRANSFER_ENCODING" in environ and not environ.get("CONTENT_LENGTH")


def gathering_chunks(application: WSGIApplication) -> WSGIApplication:
    """Hands the request on as one of a known length. The server itself refuses broken or missing chunks."""

    def gathering(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if lacks_length(environ) and environ.get("wsgi.input_terminated"):
            environ = {**environ, **_gathered(environ)}
        return application(environ, start_response)

    return gathering


def _gathered(environ: WSGIEnvironment) -> WSGIEnvironment:
    body = BytesIO()
    while chunk := environ["wsgi.input"].read(2**16):
        body.write(chunk)
        if body.tell() > settings.DATA_UPLOAD_MAX_MEMORY_SIZE:
            # The middleware refuses it, and discards whatever is still to come.
            return {"CONTENT_LENGTH": str(sys.maxsize)}
    length = body.tell()
    body.seek(0)
    return {"CONTENT_LENGTH": str(length), "wsgi.input": body}
