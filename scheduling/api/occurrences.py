"""Lessons on real dates, and the changes that polling clients follow."""

from datetime import date
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from scheduling.api.conventions.bodies import names_list, validated_query
from scheduling.api.published import BY_ADDRESS, PublishedView
from scheduling.models import Announcement
from scheduling.services.published.addresses import addresses_in
from scheduling.services.published.dated.holdings import OccurrenceStatus
from scheduling.services.published.dated.occurrences import in_order, occurrences
from scheduling.services.published.dated.published_term import require_dates
from scheduling.services.published.meeting_lists import occurrence_row


class DatesSerializer(serializers.Serializer[Any]):
    def get_fields(self) -> dict[str, Any]:
        return {
            "from": serializers.DateField(default=date.min, help_text="The first date wanted."),
            "to": serializers.DateField(default=date.max, help_text="The last date wanted."),
        }

    def validate(self, attrs: dict[str, date]) -> dict[str, date]:
        if attrs["to"] < attrs["from"]:
            raise exceptions.ValidationError({"to": _("The last day cannot come before the first.")})
        return attrs


# It only describes `occurrence_row`, as `MeetingSerializer` does its rows.
class OccurrenceSerializer(serializers.Serializer[Any]):
    meeting = serializers.CharField(allow_null=True, help_text="Its meeting's `id`. A booking has none.")
    lesson = serializers.CharField(allow_null=True, help_text="The `key` of its lesson element.")
    date = serializers.DateField()
    period = serializers.IntegerField(help_text="Its first period, from 1.")
    length = serializers.IntegerField(help_text="In periods.")
    starts = serializers.CharField(allow_null=True, help_text="`HH:MM` in the timetable's time zone.")
    ends = serializers.CharField(allow_null=True)
    subject = serializers.CharField()
    kind = serializers.CharField()
    teachers = names_list()
    groups = names_list()
    room = serializers.CharField(help_text="Empty if it has none.")
    real_rooms = names_list(help_text="The rooms that it takes, if `room` is a virtual one.")
    link = serializers.CharField(help_text="As the office typed it, so not always a web address.")
    note = serializers.CharField()
    status = serializers.ChoiceField(
        list(OccurrenceStatus),
        help_text="One that was moved is `cancelled` where it was, and `changed` where it is.",
    )
    reason = serializers.CharField(help_text="Why it was changed, if the office said.")
    amendments = serializers.ListField(child=serializers.IntegerField(), help_text="Their ids, oldest first.")
    booking = serializers.IntegerField(allow_null=True)


class CursorSerializer(serializers.Serializer[Any]):
    after = serializers.IntegerField(
        default=0,
        min_value=0,
        max_value=2**63 - 1,
        help_text="The `cursor` of the last change that you have.",
    )


class AnnouncementSerializer(serializers.Serializer[Any]):
    cursor = serializers.IntegerField()
    kind = serializers.ChoiceField(Announcement.Kind.values)
    at = serializers.DateTimeField()
    id = serializers.IntegerField(help_text="Of the publication, amendment or booking.")
    timetable = serializers.IntegerField(required=False, help_text="For a publication or a withdrawal.")
    in_force_from = serializers.DateField(required=False, help_text="Likewise. Every later date may differ.")
    date = serializers.DateField(required=False, help_text="For an amendment or a booking.")
    reason = serializers.CharField(required=False, help_text="Likewise.")
    meeting = serializers.CharField(required=False, help_text="For an amendment.")
    cancel = serializers.BooleanField(required=False, help_text="Likewise.")
    to_date = serializers.DateField(required=False, allow_null=True, help_text="Likewise.")
    subject = serializers.CharField(required=False, help_text="For a booking.")


@extend_schema(tags=["published"], summary="List the lessons on real dates")
class OccurrenceList(PublishedView):
    @extend_schema(parameters=[DatesSerializer, *BY_ADDRESS], responses=OccurrenceSerializer(many=True))
    def get(self, request: Request, term_id: int) -> Response:
        """In order of time, each from the version in force on its date, after amendments and bookings."""
        published, asked = self.published(), validated_query(DatesSerializer, request)
        require_dates(published)
        names = published.names_at(addresses_in(request.query_params.dict()))
        found = in_order(occurrences(published, names, (asked["from"], asked["to"])))
        return self.get_paginated_response(list(map(occurrence_row, self.paginate_queryset(found) or ())))


@extend_schema(tags=["published"], summary="List what has changed for readers")
class AnnouncementList(PublishedView):
    @extend_schema(parameters=[CursorSerializer], responses=AnnouncementSerializer(many=True))
    def get(self, request: Request, term_id: int) -> Response:
        """The oldest first. Read the occurrences of the dates that each one names again."""
        published, asked = self.published(), validated_query(CursorSerializer, request)
        later = Announcement.objects.filter(term=published.term_id, pk__gt=asked["after"])
        rows = (
            {"cursor": each.pk, "kind": each.kind, "at": each.at, "id": each.row_id, **each.details}
            for each in self.paginate_queryset(later) or ()
        )
        return self.get_paginated_response(AnnouncementSerializer(rows, many=True).data)
