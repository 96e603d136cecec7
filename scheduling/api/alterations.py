"""Amendments and bookings."""

from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from accounts.access import api_needs
from accounts.policy import Right
from scheduling.api.conventions.bodies import names_list, validated
from scheduling.core import limits
from scheduling.models import Amendment, Booking, Term
from scheduling.models.base import NAME_LENGTH
from scheduling.models.lesson_fields import NOTE_LENGTH
from scheduling.services.published.altering.amending import Amending
from scheduling.services.published.altering.booking import BookingRequest, book
from scheduling.services.published.altering.frame import remove_alterations, require_published
from scheduling.services.published.altering.requests import alter, swap
from scheduling.services.published.dated.alterations import Alteration
from scheduling.services.published.openings.finding import openings_taken


def _reason() -> serializers.CharField:
    return serializers.CharField(
        default="", allow_blank=True, max_length=NOTE_LENGTH, help_text="Readers see it."
    )


class SwapPartnerSerializer(serializers.Serializer[Any]):
    meeting = serializers.CharField()
    date = serializers.DateField()
    room = serializers.CharField(required=False, help_text="If it cannot keep its own.")


class AmendmentSerializer(serializers.Serializer[Any]):
    meeting = serializers.CharField(help_text="A meeting's `id`, or `booking-` and a booking's.")
    date = serializers.DateField(help_text="On which the timetable has it, or to which it has been moved.")
    reason = _reason()
    cancel = serializers.BooleanField(default=False, help_text="Either this, or any of the fields below.")
    to_date = serializers.DateField(required=False)
    to_period = serializers.IntegerField(required=False, min_value=1, help_text="From 1.")
    room = serializers.CharField(required=False)
    teachers = names_list(required=False, allow_empty=False, help_text="All who teach it that day.")
    swap_with = SwapPartnerSerializer(required=False, help_text="The two exchange their dates and periods.")


class BookingSerializer(serializers.Serializer[Any]):
    subject = serializers.CharField(max_length=NAME_LENGTH)
    date = serializers.DateField()
    period = serializers.IntegerField(min_value=1, help_text="From 1.")
    length = serializers.IntegerField(default=1, min_value=1, max_value=limits.MAX_PERIODS)
    room = serializers.CharField(default="", allow_blank=True)
    teachers = names_list(default=list)
    groups = names_list(default=list)
    reason = _reason()


class MadeSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()


class AmendedSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(allow_null=True, help_text="Null for a booking, which is itself changed.")
    swapped = serializers.IntegerField(
        required=False, help_text="The amendment of the other lesson of a swap."
    )
    warnings = serializers.ListField(
        child=serializers.CharField(), help_text="The musts that it breaks, and a date that has no lessons."
    )


def body_of(asked: Amending, partner: Amending | None = None) -> dict[str, Any]:
    """What amendments/ takes for one change, or for the two of a swap."""
    body = {"meeting": asked.meeting, "date": asked.on, "cancel": asked.cancel, "room": asked.room}
    if partner:
        body["swap_with"] = {
            name: v for name, v in body_of(partner).items() if name in ("meeting", "date", "room")
        }
    elif asked.to_period is not None:
        body |= {"to_date": asked.to_date, "to_period": asked.to_period + 1}
    body |= {"teachers": list(asked.teachers), "reason": asked.reason}
    return {name: value for name, value in body.items() if value}


def amending_of(body: dict[str, Any]) -> Amending:
    """From what `AmendmentSerializer` has accepted."""
    values = dict(body)
    period = values.pop("to_period", None)
    return Amending(on=values.pop("date"), to_period=period and period - 1, **values)


@extend_schema(tags=["running"])
class AlterationView(APIView):
    permission_classes = api_needs(Right.AMEND)


class AmendmentList(AlterationView):
    @extend_schema(
        summary="Amend one occurrence", request=AmendmentSerializer, responses={201: AmendedSerializer}
    )
    def post(self, request: Request, term_id: int) -> Response:
        """Several amendments of one occurrence apply in turn. A clash is refused with 409 `clash`."""
        term, body = get_object_or_404(Term, pk=term_id), validated(AmendmentSerializer, request.data)
        before = require_published(term)
        if partner := body.pop("swap_with", None):
            made = swap(term, amending_of(body), amending_of(partner | {"reason": body["reason"]}))
        else:
            made = alter(term, [amending_of(body)])
        ids: list[int | None] = [row.pk for row in made if isinstance(row, Amendment)] or [None]
        taken = openings_taken(
            before, [row for row in made if isinstance(row, Amendment) or not body["cancel"]]
        )
        warnings = list(dict.fromkeys(warning for each in taken for warning in each.warnings))
        return Response(
            dict(zip(("id", "swapped"), ids, strict=False), warnings=warnings), status.HTTP_201_CREATED
        )


class BookingList(AlterationView):
    @extend_schema(summary="Book a room", request=BookingSerializer, responses={201: MadeSerializer})
    def post(self, request: Request, term_id: int) -> Response:
        """For an extra lesson or an event. A clash is refused with 409 `clash`."""
        term, asked = get_object_or_404(Term, pk=term_id), validated(BookingSerializer, request.data)
        (made,) = book(
            term, BookingRequest(dates=[asked.pop("date")], period=asked.pop("period") - 1, **asked)
        )
        return Response({"id": made.pk}, status.HTTP_201_CREATED)


class AlterationDetail(AlterationView):
    model: type[Alteration]

    def delete(self, request: Request, **route: int) -> Response:
        row: Any = get_object_or_404(self.model, pk=route[f"{self.model._meta.model_name}_id"])
        remove_alterations(row.term, [row])
        return Response(status=status.HTTP_204_NO_CONTENT)


@extend_schema_view(delete=extend_schema(summary="Take an amendment back", responses={204: None}))
class AmendmentDetail(AlterationDetail):
    """It is refused with 409 `clash` if the lesson's own time has been taken since."""

    model = Amendment


@extend_schema_view(delete=extend_schema(summary="Remove a booking", responses={204: None}))
class BookingDetail(AlterationDetail):
    model = Booking
