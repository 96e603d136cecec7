"""A calendar as an answer, for the API and for secret links alike."""

from collections.abc import Mapping

from django.conf import settings
from django.http import HttpResponse
from django.utils import translation

from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.published.feeds import MEDIA_TYPE, feed_of


def calendar_response(published: PublishedTerm, asked: Mapping[str, str], language: str) -> HttpResponse:
    """In that language if Setka speaks it, and otherwise in the request's."""
    if language not in dict(settings.LANGUAGES):
        language = translation.get_language() or settings.LANGUAGE_CODE
    with translation.override(language):
        calendar = feed_of(published, asked)
    return HttpResponse(calendar, f"{MEDIA_TYPE}; charset=utf-8", headers={"Content-Language": language})
