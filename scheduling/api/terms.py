from dataclasses import replace
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_field, extend_schema_view
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.access import api_needs, user_of
from accounts.policy import Right
from scheduling.api.conventions.bodies import names_list, validated
from scheduling.api.conventions.unused_fields import StrictModelSerializer
from scheduling.core import limits
from scheduling.core.grid import Grid
from scheduling.core.regridding import GridChange
from scheduling.core.text import full_stop, listed
from scheduling.models import Term
from scheduling.services.terms.breaks import make_up_remarks
from scheduling.services.terms.creating import LONGEST, create_term
from scheduling.services.terms.settings import save_settings


# OpenAPI's own `time` needs seconds and an offset.
@extend_schema_field({"type": "string", "pattern": "^[0-9]{2}:[0-9]{2}$", "example": "08:30"})
class BellField(serializers.TimeField):
    pass


class PeriodSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    starts = BellField(format="%H:%M", allow_null=True)
    ends = BellField(format="%H:%M", allow_null=True)


class DatesField(serializers.ListField):
    def __init__(self, **options: Any) -> None:
        super().__init__(child=serializers.DateField(), max_length=LONGEST.days, required=False, **options)

    def to_internal_value(self, data: Any) -> list[str]:
        return sorted({day.isoformat() for day in super().to_internal_value(data)})


class MakeUpDaySerializer(serializers.Serializer[Any]):
    date = serializers.DateField()
    follows = serializers.DateField(help_text="The date whose lessons are held in place of its own.")


class MakeUpDaysField(serializers.ListField):
    def __init__(self) -> None:
        super().__init__(child=MakeUpDaySerializer(), max_length=LONGEST.days, required=False)

    def to_internal_value(self, data: Any) -> list[dict[str, str]]:
        # Afresh, because a PATCH would let each of them lack a field.
        days = (validated(MakeUpDaySerializer, each) for each in serializers.ListField().run_validation(data))
        return [{key: on.isoformat() for key, on in each.items()} for each in days]


WEEKS_OFF = "Any date in each week that has no lessons and no number."


class TermSerializer(StrictModelSerializer):
    weeks = serializers.IntegerField(
        min_value=1, max_value=limits.MAX_WEEKS, default=2, help_text="Weeks in the cycle."
    )
    days = serializers.IntegerField(
        source="grid.days", min_value=1, max_value=limits.MAX_DAYS, default=6, help_text="Days in a week."
    )
    periods = serializers.IntegerField(
        source="grid.periods",
        min_value=1,
        max_value=limits.MAX_PERIODS,
        default=7,
        help_text="Periods in a day.",
    )
    weekly_lessons_keep_cell = serializers.BooleanField(default=True)
    day_names = serializers.ListField(child=serializers.CharField(), read_only=True)
    bells = PeriodSerializer(source="periods", many=True, read_only=True)
    holidays = DatesField()
    weeks_off = DatesField(help_text=WEEKS_OFF)
    make_up_days = MakeUpDaysField()

    class Meta:
        model = Term
        fields = [
            "id", "name", "starts_on", "ends_on", "time_zone", "weeks", "days", "periods", "day_names",
            "bells", "first_week", "holidays", "weeks_off", "make_up_days", "hours_per_period",
            "weekly_lessons_keep_cell", "is_public", "is_sample", "revision", "version",
        ]  # fmt: skip
        extra_kwargs = {name: {"required": False} for name in ("starts_on", "ends_on", "time_zone")}

    def create(self, validated_data: dict[str, Any]) -> Term:
        grid = Grid.of(validated_data.pop("weeks"), **validated_data.pop("grid"))
        grid = replace(grid, weekly_lessons_keep_cell=validated_data.pop("weekly_lessons_keep_cell"))
        return create_term(grid=grid, **validated_data)


class ChangedTermSerializer(TermSerializer):
    warnings = names_list(read_only=True, help_text="What else the change did, such as removing holidays.")

    class Meta(TermSerializer.Meta):
        fields = [*TermSerializer.Meta.fields, "warnings"]


class TermSettingsSerializer(serializers.ModelSerializer[Term]):
    holidays = DatesField()
    weeks_off = DatesField(help_text=WEEKS_OFF)
    make_up_days = MakeUpDaysField()
    version = serializers.IntegerField(required=False, help_text="Refuse if it was changed after this.")

    class Meta:
        model = Term
        fields = [
            "name",
            "starts_on",
            "ends_on",
            "time_zone",
            "first_week",
            "holidays",
            "weeks_off",
            "make_up_days",
            "hours_per_period",
            "is_public",
            "version",
        ]


class TermView(generics.GenericAPIView[Term]):
    """The base of routes about one term, which `get_object` finds among those that the caller may see."""

    permission_classes = api_needs(to_write=Right.MANAGE_TERMS)
    serializer_class: type[serializers.BaseSerializer[Any]] = TermSerializer
    queryset = Term.objects.none()
    lookup_url_kwarg = "term_id"

    def get_queryset(self) -> QuerySet[Term]:
        return Term.objects.visible_to(user_of(self.request))


@extend_schema_view(get=extend_schema(summary="List terms"), post=extend_schema(summary="Create a term"))
class TermList(TermView, generics.ListCreateAPIView[Term]):
    """A reader sees the terms that have a published timetable. A new term gets the default rules."""

    filterset_fields = ["name", "is_public"]


@extend_schema_view(get=extend_schema(summary="Read a term"))
class TermDetail(TermView, generics.RetrieveAPIView[Term]):
    """A term's dates and grid."""

    @extend_schema(summary="Change a term", request=TermSettingsSerializer, responses=ChangedTermSerializer)
    def patch(self, request: Request, term_id: int) -> Response:
        """A published version keeps its own dates. The grid is changed on the term's settings page."""
        term = self.get_object()
        asked = validated(TermSettingsSerializer, request.data, changing=TermSerializer(term).data)
        notes = save_settings(term, GridChange.in_place(term.grid, term.grid), accepted=None, **asked)
        warnings = [full_stop(f"{title}: {listed(items)}") for title, items in notes]
        warnings += make_up_remarks(term) if asked.keys() & {"make_up_days", "holidays"} else ()
        return Response({**TermSerializer(term).data, "warnings": warnings})
