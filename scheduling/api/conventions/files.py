"""Routes that answer with a file rather than JSON."""

from collections.abc import Iterable

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request

from scheduling.services.files.exports import Export


class WhateverIsAccepted(DefaultContentNegotiation):
    """The route's ending says what kind of file it is, and a refusal is JSON as everywhere else."""

    def select_renderer(
        self, request: Request, renderers: Iterable[BaseRenderer], format_suffix: str | None = None
    ) -> tuple[BaseRenderer, str]:
        renderer = next(iter(renderers))
        return renderer, renderer.media_type


def attachment(file: Export) -> HttpResponse:
    disposition = content_disposition_header(as_attachment=True, filename=file.name)
    return HttpResponse(file.data, file.content_type, headers={"Content-Disposition": disposition})
