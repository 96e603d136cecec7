"""What a term has published: its names, its meetings and its calendars."""

from collections.abc import Sequence
from typing import Any

from django.http import HttpResponse
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import exceptions, generics, serializers
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response

from scheduling.api.conventions.bodies import names_list, validated_query
from scheduling.api.conventions.calendars import calendar_response
from scheduling.api.conventions.files import WhateverIsAccepted
from scheduling.models import Meeting
from scheduling.services.bridge.timetable_index import Role, TimetableIndex
from scheduling.services.published.addresses import addresses_in
from scheduling.services.published.feeds import MEDIA_TYPE
from scheduling.services.published.meeting_lists import meeting_rows
from scheduling.services.published.publications import Publication, find_publication
from scheduling.services.published.search import search_participants

BY_NAME = [
    OpenApiParameter(
        "group", description="A group's or subgroup's name. Its streams and parts are included."
    ),
    OpenApiParameter("teacher", description="A teacher's name."),
    OpenApiParameter("room", description="A room's name."),
]
BY_ADDRESS = [
    *BY_NAME,
    *(
        OpenApiParameter(
            f"{role}_id", description=f"Beside `{role}`: its row's id, in case another takes the name."
        )
        for role in Role.values
    ),
]
IN_LANGUAGE = OpenApiParameter("lang", description="`en` or `ru`. Without it, `Accept-Language` decides.")


# It only describes the rows of `meeting_rows`: passing them through it would double the time of a list.
class MeetingSerializer(serializers.Serializer[Any]):
    id = serializers.CharField(help_text="The same in every version, wherever the meeting is moved.")
    lesson = serializers.CharField(help_text="The `key` of its lesson element.")
    week = serializers.IntegerField(help_text="The week of the cycle, from 1.")
    day = serializers.IntegerField(help_text="From 1.")
    period = serializers.IntegerField(help_text="Its first period, from 1.")
    room = serializers.CharField(help_text="Empty if it has none.")
    real_rooms = names_list(help_text="The rooms that it takes, if `room` is a virtual one.")
    subject = serializers.CharField()
    kind = serializers.CharField()
    teachers = names_list()
    groups = names_list()
    length = serializers.IntegerField(help_text="In periods.")
    day_name = serializers.CharField()
    starts = serializers.CharField(allow_null=True, help_text="`HH:MM` in the timetable's time zone.")
    ends = serializers.CharField(allow_null=True)
    dates = serializers.ListField(child=serializers.DateField(), help_text="When it is held. No holidays.")


class ParticipantSerializer(serializers.Serializer[Any]):
    role = serializers.ChoiceField(Role.choices)
    name = serializers.CharField()
    department = serializers.CharField(help_text="For a room, its building.")
    parts = names_list(help_text="A group's subgroups.")


class SearchSerializer(serializers.Serializer[Any]):
    role = serializers.ChoiceField(Role.choices, required=False)
    q = serializers.CharField(required=False, allow_blank=True, help_text="Words that the name must have.")


class MeetingListView(generics.GenericAPIView[Any]):
    filter_backends = []

    def list_meetings(self, index: TimetableIndex, meetings: Sequence[Meeting]) -> Response:
        page = self.paginate_queryset(meetings)
        return self.get_paginated_response(list(meeting_rows(index, page or ())))


class PublishedView(MeetingListView):
    """A stranger learns nothing of a closed term, not even that it exists."""

    permission_classes = [AllowAny]

    def publication(self) -> Publication:
        is_stranger = self.request.user.is_anonymous
        if found := find_publication(self.kwargs["term_id"], only_public=is_stranger):
            return found
        if is_stranger:
            raise exceptions.NotAuthenticated
        raise exceptions.NotFound(_("There is no such term, or it has no published timetable."))


@extend_schema(tags=["published"], summary="List the published meetings")
class PublishedMeetings(PublishedView):
    @extend_schema(parameters=BY_ADDRESS, responses=MeetingSerializer(many=True))
    def get(self, request: Request, term_id: int) -> Response:
        """One for each week of the cycle in which a lesson is held, in order of time. Filters combine."""
        publication, addresses = self.publication(), addresses_in(request.query_params.dict())
        return self.list_meetings(publication.index, publication.meetings_of(addresses))


@extend_schema(tags=["published"], summary="List the published groups, teachers and rooms")
class PublishedParticipants(PublishedView):
    @extend_schema(parameters=[SearchSerializer], responses=ParticipantSerializer(many=True))
    def get(self, request: Request, term_id: int) -> Response:
        """The names that the filters of meetings and calendars take."""
        publication, asked = self.publication(), validated_query(SearchSerializer, request)
        found = search_participants(publication, asked.get("q", ""), asked.get("role", ""))
        return self.get_paginated_response(
            ParticipantSerializer(self.paginate_queryset(found), many=True).data
        )


@extend_schema(tags=["published"], summary="Get the published timetable as iCalendar")
class PublishedFeed(PublishedView):
    content_negotiation_class = WhateverIsAccepted

    @extend_schema(parameters=[*BY_ADDRESS, IN_LANGUAGE], responses={(200, MEDIA_TYPE): OpenApiTypes.STR})
    def get(self, request: Request, term_id: int) -> HttpResponse:
        """Each meeting is an event that repeats once a cycle, and keeps its UID in later versions."""
        asked = request.query_params.dict()
        return calendar_response(self.publication(), asked, asked.get("lang", ""))
