"""A term's versions: read, name, delete and publish them."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema, extend_schema_field, extend_schema_view
from rest_framework import generics, mixins, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.access import api_needs, user_of
from accounts.policy import Right, may
from scheduling.api.conventions.bodies import validated
from scheduling.api.conventions.unused_fields import StrictModelSerializer
from scheduling.api.published import BY_NAME, MeetingListView, MeetingSerializer
from scheduling.api.terms import PeriodSerializer
from scheduling.models import Review, Term, Timetable
from scheduling.models.timetable import with_standings
from scheduling.services.published.addresses import addresses_in
from scheduling.services.published.dated.published_term import find_published, index_of
from scheduling.services.published.publishing import publish
from scheduling.services.versions.drafts import delete_draft, rename_timetable


class FiguresSerializer(serializers.ModelSerializer[Timetable]):
    is_out_of_date = serializers.BooleanField(help_text="Whether the load or the rules have changed since.")
    cost_by_kind = serializers.DictField(child=serializers.FloatField())

    class Meta:
        model = Timetable
        fields = [
            "complete", "has_clash", "placed", "unplaced", "broken_musts", "group_windows", "cost",
            "cost_by_kind", "is_out_of_date",
        ]  # fmt: skip


class TenureSerializer(serializers.Serializer[Any]):
    first = serializers.DateField()
    last = serializers.DateField()


class TimetableSerializer(StrictModelSerializer):
    day_names = serializers.ListField(child=serializers.CharField(), read_only=True)
    bells = PeriodSerializer(source="periods", many=True, read_only=True)
    holidays = serializers.ListField(child=serializers.DateField(), read_only=True)
    figures = FiguresSerializer(source="*", read_only=True, allow_null=True, help_text="Null for a reader.")
    changes_asked = serializers.SerializerMethodField(help_text="It is in review, and a head has objected.")
    publish_reason = serializers.CharField(read_only=True, allow_null=True, help_text="Null for a reader.")
    in_force = serializers.SerializerMethodField(help_text="The runs of dates on which it is in force.")

    class Meta:
        model = Timetable
        read_only_fields = [
            "id", "term", "number", "state", "version", "created_at", "published_at", "starts_on", "ends_on",
            "time_zone", "weeks", "first_week",
        ]  # fmt: skip
        fields = [
            *read_only_fields, "name", "day_names", "bells", "holidays", "figures", "changes_asked",
            "publish_reason", "in_force",
        ]  # fmt: skip

    @extend_schema_field(TenureSerializer(many=True))
    def get_in_force(self, timetable: Timetable) -> list[dict[str, str]]:
        return [
            {"first": str(each.publication.in_force_from), "last": str(min(each.last, timetable.ends_on))}
            for each in (timetable.standing.tenures if timetable.is_frozen else ())
        ]

    def get_changes_asked(self, timetable: Timetable) -> bool:
        return timetable.shown_state == Review.State.CHANGES_ASKED

    def to_representation(self, instance: Timetable) -> dict[str, Any]:
        shown = super().to_representation(instance)
        if not may(self.context["request"].user, Right.SEE_DRAFTS):
            shown.update(figures=None, publish_reason=None)
        return shown

    def update(self, instance: Timetable, validated_data: dict[str, Any]) -> Timetable:
        rename_timetable(instance, validated_data.get("name", instance.name))
        return instance


class PublishSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(
        default="", allow_blank=True, max_length=2000, help_text="Needed if approvals or lessons are missing."
    )
    version = serializers.IntegerField(required=False, help_text="Refuse if it was adjusted after this.")
    in_force_from = serializers.DateField(
        required=False,
        help_text="Earlier days keep what they have. By default today, on the term's clock; but the "
        "first day for a term's first publication, and outside the term's dates.",
    )


class DeletionSerializer(serializers.Serializer[Any]):
    pins = serializers.ChoiceField(
        ["keep", "release"],
        default="keep",
        help_text="What becomes of the pins that no other version shows. Kept, they bind later builds.",
    )


@extend_schema(tags=["timetables"])
class TimetableView(generics.GenericAPIView[Timetable]):
    """To a reader, only what is published exists."""

    permission_classes = api_needs(to_write=Right.EDIT_DRAFTS)
    serializer_class = TimetableSerializer
    queryset = Timetable.objects.none()
    lookup_url_kwarg = "timetable_id"

    def get_queryset(self) -> QuerySet[Timetable]:
        return Timetable.objects.visible_to(user_of(self.request)).select_related("term")


@extend_schema(summary="List a term's versions")
class TimetableList(TimetableView, generics.ListAPIView[Timetable]):
    """The latest comes first. A reader gets only the one in force and those that wait."""

    filterset_fields = ["state"]

    def filter_queryset(self, queryset: Any) -> Any:
        term = get_object_or_404(Term.objects.visible_to(user_of(self.request)), pk=self.kwargs["term_id"])
        return super().filter_queryset(queryset.filter(term=term))

    def paginate_queryset(self, queryset: Any) -> Any:
        return with_standings(super().paginate_queryset(queryset) or ())


@extend_schema_view(
    get=extend_schema(summary="Read a version"),
    patch=extend_schema(summary="Name a version"),
    delete=extend_schema(summary="Delete a draft", parameters=[DeletionSerializer]),
)
class TimetableDetail(TimetableView, mixins.UpdateModelMixin, generics.RetrieveDestroyAPIView[Timetable]):
    """A version has its own copy of the dates and the grid. One that was ever published is kept for good."""

    def patch(self, request: Request, timetable_id: int) -> Response:
        return self.partial_update(request)

    def perform_destroy(self, instance: Timetable) -> None:
        asked = validated(DeletionSerializer, self.request.query_params)
        delete_draft(instance, release=asked["pins"] == "release")


class TimetableMeetings(TimetableView, MeetingListView):
    @extend_schema(
        summary="List a version's meetings", parameters=BY_NAME, responses=MeetingSerializer(many=True)
    )
    def get(self, request: Request, timetable_id: int) -> Response:
        """As the list of published meetings, for any version that the caller may see."""
        index, addresses = index_of(self.get_object()), addresses_in(request.query_params.dict())
        return self.list_meetings(
            index, {each.role: each.name for each in addresses}, find_published(index.timetable.term_id)
        )


class Publish(TimetableView):
    permission_classes = api_needs(Right.PUBLISH)

    @extend_schema(summary="Publish a version", request=PublishSerializer)
    def post(self, request: Request, timetable_id: int) -> Response:
        """From its date on, it replaces all earlier ones. One with a clash is always refused."""
        timetable, asked = self.get_object(), validated(PublishSerializer, request.data)
        published = publish(timetable, user=user_of(request), **asked)
        return Response(self.get_serializer(published).data)
