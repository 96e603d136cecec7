"""Plans for sharing the load among teachers."""

from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.access import api_needs, user_of
from accounts.policy import Right
from scheduling.api.conventions.bodies import names_list, validated
from scheduling.api.jobs.common import LessonReferenceSerializer, SecondsField, queued
from scheduling.api.terms import TermView
from scheduling.models import Run
from scheduling.services.jobs.sharing import plans


class TransferSerializer(serializers.Serializer[Any]):
    number = serializers.IntegerField()
    sentence = serializers.CharField()
    lesson = LessonReferenceSerializer()
    giver = serializers.CharField(allow_null=True, help_text="Null for a vacancy.")
    taker = serializers.CharField()
    meetings = serializers.IntegerField(help_text="If not all of them, they become a new element.")
    accepted = serializers.SerializerMethodField(help_text="Whether it was made, and has not been undone.")

    def get_accepted(self, transfer: dict[str, Any]) -> bool:
        return transfer["accepted"] is not None


class TeacherLoadChangeSerializer(serializers.Serializer[Any]):
    teacher = serializers.CharField()
    before = serializers.IntegerField()
    after = serializers.IntegerField(help_text="With every transfer of the plan.")
    limit = serializers.IntegerField(allow_null=True)


class ShortageSerializer(serializers.Serializer[Any]):
    sentence = serializers.CharField()
    teacher = serializers.CharField(allow_null=True, help_text="Who stays overloaded. Null for vacancies.")
    subjects = names_list()
    periods = serializers.IntegerField(help_text="What nobody can take.")
    able = names_list(help_text="Those who can teach the subjects, but have no room.")


class SharingPlanSerializer(serializers.ModelSerializer[Run]):
    transfers = serializers.SerializerMethodField()
    loads = serializers.SerializerMethodField()
    shortages = serializers.SerializerMethodField()
    compact = serializers.BooleanField(
        source="result.compact", read_only=True, allow_null=True, help_text="With every transfer of the plan."
    )
    fewest = serializers.BooleanField(
        source="result.fewest",
        read_only=True,
        allow_null=True,
        help_text="Whether it was proved that fewer transfers would not do as much.",
    )

    class Meta:
        model = Run
        fields = read_only_fields = [
            "id", "term", "revision", "state", "transfers", "loads", "shortages", "compact", "fewest",
            "error",
        ]  # fmt: skip

    @extend_schema_field(TransferSerializer(many=True))
    def get_transfers(self, run: Run) -> Any:
        return TransferSerializer(plans.transfers_of(run), many=True).data

    @extend_schema_field(TeacherLoadChangeSerializer(many=True))
    def get_loads(self, run: Run) -> Any:
        return run.result.get("loads", [])

    @extend_schema_field(ShortageSerializer(many=True))
    def get_shortages(self, run: Run) -> Any:
        return run.result.get("shortages", [])


class NewSharingPlanSerializer(serializers.Serializer[Any]):
    seconds = SecondsField(usual=plans.USUAL_SECONDS, most=plans.MOST_SECONDS)


class AcceptanceSerializer(serializers.Serializer[Any]):
    transfers = serializers.ListField(
        child=serializers.IntegerField(min_value=1),
        min_length=1,
        required=False,
        help_text="Their numbers. Without this, all that are left.",
    )


class TermSharingPlans(TermView):
    permission_classes = api_needs(Right.BUILD)

    @extend_schema(
        summary="Propose transfers of lessons",
        request=NewSharingPlanSerializer,
        responses={202: SharingPlanSerializer},
    )
    def post(self, request: Request, term_id: int) -> Response:
        """For overloaded teachers and vacancies. A plan is a run, and changes nothing until accepted."""
        term = self.get_object()
        asked = validated(NewSharingPlanSerializer, request.data)
        run = plans.start_sharing(term, user=user_of(request), **asked)
        return queued(SharingPlanSerializer(run), "api-sharing-plan")


class SharingPlanView(generics.GenericAPIView[Run]):
    serializer_class = SharingPlanSerializer
    queryset = Run.objects.filter(kind=Run.SHARE)
    lookup_url_kwarg = "run_id"


@extend_schema(summary="Read a sharing plan")
class SharingPlanDetail(SharingPlanView, generics.RetrieveAPIView[Run]):
    """Its lists are empty until its state is `done`."""

    permission_classes = api_needs(Right.SEE_DRAFTS)


class AcceptTransfers(SharingPlanView):
    permission_classes = api_needs(Right.EDIT_LOAD)

    @extend_schema(summary="Accept transfers", request=AcceptanceSerializer)
    def post(self, request: Request, run_id: int) -> Response:
        """All are made, as one change in the history, or none. 409 if the load no longer allows them."""
        plan = self.get_object()
        asked = validated(AcceptanceSerializer, request.data)
        plans.accept_transfers(plan, asked.get("transfers"))
        return Response(self.get_serializer(plan).data)
