"""What the routes that queue work for a worker have in common."""

from math import isnan
from typing import Any

from django.urls import reverse
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers, status
from rest_framework.response import Response

from scheduling.models import Run, Timetable
from scheduling.services.jobs.explain.asking import Outcome, diagnosis_of
from scheduling.services.queue import runs

MOST_ID = 2**63 - 1


class SecondsField(serializers.FloatField):
    def __init__(self, *, usual: float, most: float) -> None:
        super().__init__(
            min_value=runs.LEAST_SECONDS, max_value=most, default=usual, help_text="The time for the search."
        )

    def to_internal_value(self, data: Any) -> float:
        if isnan(seconds := super().to_internal_value(data)):
            self.fail("invalid")
        return seconds


def earlier_field(help_text: str) -> serializers.PrimaryKeyRelatedField[Timetable]:
    return serializers.PrimaryKeyRelatedField(
        queryset=Timetable.objects.all(),
        pk_field=serializers.IntegerField(min_value=1, max_value=MOST_ID),
        required=False,
        allow_null=True,
        help_text=help_text,
    )


class DiagnosedSerializer(serializers.ModelSerializer[Run]):
    outcome = serializers.SerializerMethodField(
        help_text="`impossible` is proved. `not_found` proves nothing: the time ran out. `possible`: looking "
        "for a proof turned up a complete timetable. Null if nothing is wrong, or nothing is known yet."
    )
    proven_impossible = serializers.SerializerMethodField(help_text="True only if a proof was made.")
    reasons = serializers.SerializerMethodField(help_text="The outcome, in sentences.")

    @extend_schema_field(serializers.ChoiceField(Outcome.values, allow_null=True))
    def get_outcome(self, run: Run) -> str | None:
        return diagnosis.outcome if (diagnosis := diagnosis_of(run)) else None

    def get_proven_impossible(self, run: Run) -> bool:
        return self.get_outcome(run) == Outcome.IMPOSSIBLE

    def get_reasons(self, run: Run) -> list[str]:
        return diagnosis.reasons if (diagnosis := diagnosis_of(run)) else []


def queued(answer: serializers.BaseSerializer[Run], route: str) -> Response:
    location = {"Location": reverse(route, args=[answer.data["id"]])}
    return Response(answer.data, status.HTTP_202_ACCEPTED, headers=location)


class LessonReferenceSerializer(serializers.Serializer[Any]):
    key = serializers.CharField(help_text="The element's key.")
    label = serializers.CharField()  # type: ignore[assignment]
