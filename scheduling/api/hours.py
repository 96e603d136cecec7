"""Planned beside scheduled meetings, over the whole term."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.access import api_needs
from accounts.policy import Right
from scheduling.api.conventions.bodies import names_list
from scheduling.api.published import BY_ADDRESS, PublishedView
from scheduling.services.published.addresses import addresses_in
from scheduling.services.published.dated.published_term import require_dates
from scheduling.services.published.hours.lessons import term_hours


class LessonHoursSerializer(serializers.Serializer[Any]):
    lesson = serializers.CharField(source="lesson.key", help_text="The `key` of its lesson element.")
    planned = serializers.IntegerField(help_text="Its plan, or else what its count and weeks give.")
    scheduled = serializers.IntegerField(help_text="Its occurrences that are not cancelled, past and future.")
    length = serializers.IntegerField(source="lesson.length", help_text="Of each meeting, in periods.")
    subject = serializers.CharField(source="lesson.subject")
    kind = serializers.CharField(source="lesson.kind")
    groups = names_list(source="lesson.groups")


@extend_schema(tags=["running"], summary="List planned and scheduled meetings")
class TermHours(PublishedView):
    permission_classes = api_needs(Right.SEE_DRAFTS)

    @extend_schema(parameters=BY_ADDRESS, responses=LessonHoursSerializer(many=True))
    def get(self, request: Request, term_id: int) -> Response:
        """For each lesson, after publications and amendments. A teacher has only what they teach."""
        published = self.published()
        require_dates(published)
        found = term_hours(published, published.names_at(addresses_in(request.query_params.dict())))
        return self.get_paginated_response(
            LessonHoursSerializer(self.paginate_queryset(found), many=True).data
        )
