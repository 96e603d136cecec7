"""Proofs that a term cannot be timetabled, and the fixes for them."""

from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import generics, serializers
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.access import api_needs, user_of
from accounts.policy import Right
from scheduling.api.conventions.bodies import names_list, validated
from scheduling.api.jobs.common import (
    DiagnosedSerializer,
    LessonReferenceSerializer,
    SecondsField,
    earlier_field,
    queued,
)
from scheduling.api.terms import TermView
from scheduling.core.proofs.conflict import Cause
from scheduling.models import Run
from scheduling.services.jobs.explain import asking, fixing
from scheduling.services.jobs.explain.proofs import proofs_of


class RuleReferenceSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    sentence = serializers.CharField()


class ProofSerializer(serializers.Serializer[Any]):
    cause = serializers.ChoiceField([cause.value for cause in Cause])
    headline = serializers.CharField()
    sentence = serializers.CharField(help_text="The headline, then the lessons, pins and rules by name.")
    lessons = LessonReferenceSerializer(many=True)
    rules = RuleReferenceSerializer(many=True)
    pins = names_list()


class FixSerializer(serializers.Serializer[Any]):
    number = serializers.IntegerField()
    sentence = serializers.CharField()
    completes = serializers.BooleanField(
        help_text="Whether a whole timetable was built with it, and not only the lessons near the conflict."
    )
    applied = serializers.BooleanField(help_text="Whether it was applied, and has not been undone.")


class ConflictSerializer(ProofSerializer):
    minimal = serializers.BooleanField(
        help_text="Whether it was shown that without any one lesson, rule or pin the rest can be placed."
    )
    fixes = FixSerializer(many=True)


class ExplanationSerializer(DiagnosedSerializer):
    conflicts = serializers.SerializerMethodField()
    timetable = serializers.IntegerField(
        source="timetable.pk", read_only=True, allow_null=True, help_text="A complete one that turned up."
    )

    class Meta:
        model = Run
        fields = read_only_fields = [
            "id", "term", "revision", "state", "earlier", "outcome", "proven_impossible", "reasons",
            "conflicts", "timetable", "error",
        ]  # fmt: skip

    @extend_schema_field(ConflictSerializer(many=True))
    def get_conflicts(self, run: Run) -> Any:
        return ConflictSerializer(fixing.findings_with_state(run), many=True).data


class NewExplanationSerializer(serializers.Serializer[Any]):
    seconds = SecondsField(usual=asking.USUAL_SECONDS, most=asking.MOST_SECONDS)
    earlier = earlier_field("An incomplete timetable: the search begins around what it leaves out.")


class TermProofs(TermView):
    permission_classes = api_needs(Right.SEE_DRAFTS)

    @extend_schema(summary="List counts that prove a load cannot fit", responses=ProofSerializer(many=True))
    def get(self, request: Request, term_id: int) -> Response:
        """Answered at once, for the term as it is now. An empty list proves nothing."""
        page = self.paginate_queryset(proofs_of(self.get_object()))
        return self.get_paginated_response(ProofSerializer(page, many=True).data)


class TermExplanations(TermView):
    permission_classes = api_needs(Right.BUILD)

    @extend_schema(
        summary="Ask why a term cannot be timetabled",
        request=NewExplanationSerializer,
        responses={202: ExplanationSerializer},
    )
    def post(self, request: Request, term_id: int) -> Response:
        """An explanation is a run, and is cancelled as one. An incomplete build starts its own."""
        term = self.get_object()
        asked = validated(NewExplanationSerializer, request.data)
        run = asking.start_explanation(term, user=user_of(request), **asked)
        return queued(ExplanationSerializer(run), "api-explanation")


class ExplanationView(generics.GenericAPIView[Run]):
    serializer_class = ExplanationSerializer
    queryset = Run.objects.filter(kind=Run.EXPLAIN)
    lookup_url_kwarg = "run_id"


@extend_schema(summary="Read an explanation")
class ExplanationDetail(ExplanationView, generics.RetrieveAPIView[Run]):
    """Conflicts appear as soon as they are proved, and their fixes when the run ends."""

    permission_classes = api_needs(Right.SEE_DRAFTS)


class ApplyFix(ExplanationView):
    permission_classes = api_needs(Right.EDIT_LOAD)

    @extend_schema(summary="Apply a fix", request=None)
    def post(self, request: Request, run_id: int, number: int) -> Response:
        """It becomes one change in the history. 409 if it is applied already, or no longer fits the term."""
        run = self.get_object()
        if number not in fixing.offers_of(run):
            raise NotFound
        validated(serializers.Serializer, request.data)
        fixing.apply_fix(run, number)
        return Response(self.get_serializer(run).data)
