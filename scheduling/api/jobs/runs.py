"""Builds and repairs, and the listing and cancelling of any run."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.access import api_needs, user_of
from accounts.policy import Right
from scheduling.api.conventions.bodies import names_list, validated
from scheduling.api.jobs.common import DiagnosedSerializer, SecondsField, earlier_field, queued
from scheduling.api.terms import TermView
from scheduling.core.options import Method
from scheduling.core.selection import Selection
from scheduling.models import Run
from scheduling.services.jobs.explain.asking import explanation_id_of, with_explanations
from scheduling.services.queue import runs


class SelectionSerializer(serializers.Serializer[Any]):
    departments = names_list(
        required=False, help_text="Their own lessons, and those of their groups and teachers."
    )
    groups = names_list(required=False)
    teachers = names_list(required=False)
    lessons = names_list(required=False, help_text="The keys of elements.")


class NewRunSerializer(serializers.Serializer[Any]):
    seconds = SecondsField(usual=runs.USUAL_SECONDS, most=runs.MOST_SECONDS)
    seed = serializers.IntegerField(min_value=0, max_value=runs.MOST_SEED, required=False)
    method = serializers.ChoiceField([method.value for method in Method], default=Method.AUTO.value)
    first = serializers.BooleanField(default=False, help_text="Stop at the first complete timetable.")
    earlier = earlier_field("A timetable to repair: as little of it as possible is moved.")
    selection = SelectionSerializer(
        required=False,
        help_text="Place only these lessons, anew. The rest stay as in `earlier`, or are left for later.",
    )

    def validate_selection(self, lists: dict[str, list[str]]) -> Selection:
        return Selection(**{name: tuple(names) for name, names in lists.items()})


class RepairChangesSerializer(serializers.Serializer[Any]):
    moved = serializers.IntegerField(help_text="Meetings held at another time.")
    rehoused = serializers.IntegerField(help_text="Meetings held at the same time in another room.")
    added = serializers.IntegerField()
    removed = serializers.IntegerField()
    rewritten = serializers.IntegerField(
        default=0, help_text="Lessons that have other teachers or groups, or another subject or length."
    )
    teachers = names_list(help_text="Those who are affected, the replaced among them.")
    groups = names_list()
    rooms = names_list()


class RunSerializer(DiagnosedSerializer):
    timetable = serializers.IntegerField(source="timetable.pk", read_only=True, allow_null=True)
    complete = serializers.BooleanField(
        source="timetable.complete",
        read_only=True,
        allow_null=True,
        help_text="Whether the timetable has every lesson and keeps every must.",
    )
    unplaced = serializers.IntegerField(source="timetable.unplaced", read_only=True, allow_null=True)
    cost = serializers.FloatField(source="timetable.cost", read_only=True, allow_null=True)
    explanation = serializers.SerializerMethodField(
        help_text="The explanation that follows an incomplete build. Poll it for the cause and the fixes."
    )
    changes = RepairChangesSerializer(
        source="result.changes", read_only=True, allow_null=True, help_text="What differs from `earlier`."
    )
    in_the_way = serializers.SerializerMethodField(
        help_text="For a selection: the lessons outside it that keep the timetable from being complete."
    )

    class Meta:
        model = Run
        fields = read_only_fields = [
            "id", "term", "kind", "state", "phase", "seed", "earlier", "timetable", "complete", "unplaced",
            "cost", "outcome", "proven_impossible", "reasons", "explanation", "changes", "in_the_way",
            "error", "created_at", "started_at", "finished_at",
        ]  # fmt: skip

    def get_in_the_way(self, run: Run) -> list[str]:
        return list(run.result.get("in_the_way", ()))

    def get_explanation(self, run: Run) -> int | None:
        return explanation_id_of(run)


def _runs() -> QuerySet[Run]:
    return with_explanations(Run.objects.filter(parent=None).defer("curve"))


class TermRuns(TermView):
    permission_classes = api_needs(Right.SEE_DRAFTS, to_write=Right.BUILD)

    @extend_schema(summary="List runs", responses=RunSerializer(many=True))
    def get(self, request: Request, term_id: int) -> Response:
        """Builds, explanations and sharing plans, the newest first."""
        rows: Any = _runs().filter(term=self.get_object())
        page: Any = self.paginate_queryset(rows)
        return self.get_paginated_response(RunSerializer(page, many=True).data)

    @extend_schema(
        summary="Build or repair a timetable", request=NewRunSerializer, responses={202: RunSerializer}
    )
    def post(self, request: Request, term_id: int) -> Response:
        """Queue a run. If the same one is waiting or under way already, that is the answer."""
        term = self.get_object()
        asked = validated(NewRunSerializer, request.data)
        run = runs.start_build(term, user=user_of(request), **asked)
        return queued(RunSerializer(run), "api-run")


class RunView(generics.GenericAPIView[Run]):
    serializer_class = RunSerializer
    queryset = _runs()
    lookup_url_kwarg = "run_id"


@extend_schema(summary="Read a run")
class RunDetail(RunView, generics.RetrieveAPIView[Run]):
    """Poll it until its state is `done`, `failed` or `cancelled`."""

    permission_classes = api_needs(Right.SEE_DRAFTS)


class CancelSerializer(serializers.Serializer[Any]):
    keep_best = serializers.BooleanField(default=False, help_text="Store the best that was found so far.")


class CancelRun(RunView):
    permission_classes = api_needs(Right.BUILD)

    @extend_schema(summary="Cancel a run", request=CancelSerializer, responses=RunSerializer)
    def post(self, request: Request, run_id: int) -> Response:
        """A queued run ends at once, and a running one shortly. A finished run stays as it is."""
        run = self.get_object()
        asked = validated(CancelSerializer, request.data)
        runs.stop_run(run, **asked)
        return Response(RunSerializer(self.get_object()).data)
