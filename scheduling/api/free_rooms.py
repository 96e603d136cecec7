"""The rooms that are free at some time."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from scheduling.api.conventions.bodies import validated_query
from scheduling.api.published import PublishedView
from scheduling.core import limits
from scheduling.services.published.bookings.free_rooms import RoomSearch, free_rooms
from scheduling.services.published.dated.published_term import require_dates


class RoomSearchSerializer(serializers.Serializer[Any]):
    date = serializers.DateField()
    period = serializers.IntegerField(min_value=1, help_text="From 1.")
    length = serializers.IntegerField(
        default=1, min_value=1, max_value=limits.MAX_PERIODS, help_text="In periods."
    )
    seats = serializers.IntegerField(default=0, min_value=0, help_text="At least so many.")
    kind = serializers.CharField(default="", allow_blank=True)
    building = serializers.CharField(default="", allow_blank=True)


class FreeRoomSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    building = serializers.CharField(source="room.building")
    seats = serializers.IntegerField(
        source="room.seats", allow_null=True, help_text="Null if it is not known."
    )
    kind = serializers.CharField(source="room.kind")


@extend_schema(tags=["running"], summary="List the free rooms")
class FreeRoomList(PublishedView):
    @extend_schema(parameters=[RoomSearchSerializer], responses=FreeRoomSerializer(many=True))
    def get(self, request: Request, term_id: int) -> Response:
        """Those that no lesson or booking takes and that are not closed, the smallest first."""
        published, asked = self.published(), validated_query(RoomSearchSerializer, request)
        require_dates(published)
        found = free_rooms(published, RoomSearch([asked.pop("date")], asked.pop("period") - 1, **asked))
        return self.get_paginated_response(FreeRoomSerializer(self.paginate_queryset(found), many=True).data)
