"""What a term has published: its names, its meetings and its calendars."""

from collections.abc import Mapping
from typing import Any

from django.http import HttpResponse
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import exceptions, generics, serializers
from rest_framework.permissions import AllowAny, BasePermission
from rest_framework.request import Request
from rest_framework.response import Response

from scheduling.api.conventions.bodies import names_list, validated_query
from scheduling.api.conventions.calendars import calendar_response
from scheduling.api.conventions.files import WhateverIsAccepted
from scheduling.services.bridge.timetable_index import Role, TimetableIndex
from scheduling.services.published.addresses import addresses_in
from scheduling.services.published.dated.occurrences import dates_in_cell
from scheduling.services.published.dated.planned_dates import planned_dates
from scheduling.services.published.dated.published_term import PublishedTerm, find_published
from scheduling.services.published.feeds import MEDIA_TYPE
from scheduling.services.published.meeting_lists import meeting_rows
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
    link = serializers.CharField(help_text="As the office typed it, so not always a web address.")
    note = serializers.CharField()
    dates = serializers.ListField(
        child=serializers.DateField(), help_text="The days on which it is, or was, really held in this cell."
    )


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

    def list_meetings(
        self, index: TimetableIndex, names: Mapping[str, str], published: PublishedTerm | None
    ) -> Response:
        """The dates are the real ones if it is the latest publication, and otherwise its own."""
        page = self.paginate_queryset(index.meetings_of(names)) or ()
        is_latest = published and published.index is index
        dated = dates_in_cell(published, page) if published and is_latest else planned_dates(index, page)
        return self.get_paginated_response(list(meeting_rows(index, dated)))


class PublishedView(MeetingListView):
    """A stranger learns nothing of a closed term, not even that it exists."""

    permission_classes: list[type[BasePermission]] = [AllowAny]

    def published(self) -> PublishedTerm:
        is_stranger = self.request.user.is_anonymous
        if found := find_published(self.kwargs["term_id"], only_public=is_stranger):
            return found
        if is_stranger:
            raise exceptions.NotAuthenticated
        raise exceptions.NotFound(_("There is no such term, or it has no published timetable."))


@extend_schema(tags=["published"], summary="List the published meetings")
class PublishedMeetings(PublishedView):
    @extend_schema(parameters=BY_ADDRESS, responses=MeetingSerializer(many=True))
    def get(self, request: Request, term_id: int) -> Response:
        """One for each week of the cycle in which a lesson is held, in order of time. Filters combine."""
        published, addresses = self.published(), addresses_in(request.query_params.dict())
        return self.list_meetings(published.index, published.names_at(addresses), published)


@extend_schema(tags=["published"], summary="List the published groups, teachers and rooms")
class PublishedParticipants(PublishedView):
    @extend_schema(parameters=[SearchSerializer], responses=ParticipantSerializer(many=True))
    def get(self, request: Request, term_id: int) -> Response:
        """The names that the filters of meetings and calendars take."""
        published, asked = self.published(), validated_query(SearchSerializer, request)
        found = search_participants(published, asked.get("q", ""), asked.get("role", ""))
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
        return calendar_response(self.published(), asked, asked.get("lang", ""))
