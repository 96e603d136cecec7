from math import isnan
from typing import Any

from django.urls import reverse
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.access import IsRegistrar, IsStaff, user_of
from scheduling.api.terms import TermView
from scheduling.core.options import Method
from scheduling.models import Run
from scheduling.services import runs


class NewRunSerializer(serializers.Serializer[Any]):
    seconds = serializers.FloatField(
        min_value=runs.LEAST_SECONDS,
        max_value=runs.MOST_SECONDS,
        default=runs.USUAL_SECONDS,
        help_text="The time for the search.",
    )
    seed = serializers.IntegerField(min_value=0, max_value=runs.MOST_SEED, required=False)
    method = serializers.ChoiceField([method.value for method in Method], default=Method.AUTO.value)
    first = serializers.BooleanField(default=False, help_text="Stop at the first complete timetable.")

    def validate_seconds(self, seconds: float) -> float:
        if isnan(seconds):
            self.fields["seconds"].fail("invalid")
        return seconds


class RunSerializer(serializers.ModelSerializer[Run]):
    timetable = serializers.IntegerField(source="timetable.pk", read_only=True, allow_null=True)
    complete = serializers.BooleanField(
        source="timetable.complete",
        read_only=True,
        allow_null=True,
        help_text="Whether the timetable has every lesson and keeps every must.",
    )
    unplaced = serializers.IntegerField(source="timetable.unplaced", read_only=True, allow_null=True)
    cost = serializers.FloatField(source="timetable.cost", read_only=True, allow_null=True)

    class Meta:
        model = Run
        fields = read_only_fields = [
            "id", "term", "kind", "state", "phase", "seed", "timetable", "complete", "unplaced", "cost",
            "error", "created_at", "started_at", "finished_at",
        ]  # fmt: skip


class TermRuns(TermView):
    permission_classes = [IsRegistrar]

    @extend_schema(summary="Build a timetable", request=NewRunSerializer, responses={202: RunSerializer})
    def post(self, request: Request, term_id: int) -> Response:
        """Queue a run. If the same one is waiting or under way already, that is the answer."""
        term = self.get_object()
        asked = NewRunSerializer(data=request.data)
        asked.is_valid(raise_exception=True)
        run = runs.start_build(term, user=user_of(request), **asked.validated_data)
        location = {"Location": reverse("api-run", args=[run.pk])}
        return Response(RunSerializer(run).data, status.HTTP_202_ACCEPTED, headers=location)


@extend_schema(summary="Read a run")
class RunDetail(generics.RetrieveAPIView[Run]):
    """Poll it until its state is `done`, `failed` or `cancelled`."""

    permission_classes = [IsStaff]
    serializer_class = RunSerializer
    queryset = Run.objects.select_related("timetable")
    lookup_url_kwarg = "run_id"
