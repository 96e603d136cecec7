from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import generics, serializers
from rest_framework.permissions import BasePermission

from accounts.access import IsRegistrarOrReadOnly, user_of
from scheduling.core import limits
from scheduling.core.errors import InputError
from scheduling.core.grid import Grid
from scheduling.models import Term
from scheduling.services.terms import create_term, terms_visible_to


class PeriodSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    starts = serializers.TimeField(format="%H:%M", allow_null=True)
    ends = serializers.TimeField(format="%H:%M", allow_null=True)


class TermSerializer(serializers.ModelSerializer[Term]):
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
    holidays = serializers.ListField(child=serializers.DateField(), max_length=732, required=False)

    class Meta:
        model = Term
        fields = [
            "id", "name", "starts_on", "ends_on", "time_zone", "weeks", "days", "periods", "day_names",
            "bells", "first_week", "holidays", "weekly_lessons_keep_cell", "is_public", "is_sample",
            "revision",
        ]  # fmt: skip
        extra_kwargs = {name: {"required": False} for name in ("starts_on", "ends_on", "time_zone")}

    def create(self, validated_data: dict[str, Any]) -> Term:
        try:
            grid = Grid.of(validated_data.pop("weeks"), **validated_data.pop("grid"))
            grid = replace(grid, weekly_lessons_keep_cell=validated_data.pop("weekly_lessons_keep_cell"))
        except InputError as error:
            raise serializers.ValidationError(str(error)) from None
        holidays = sorted({day.isoformat() for day in validated_data.pop("holidays", ())})
        return create_term(grid=grid, holidays=holidays, **validated_data)


class TermView(generics.GenericAPIView[Term]):
    """The base of routes about one term, which `get_object` finds among those that the caller may see."""

    permission_classes: Sequence[type[BasePermission]] = [IsRegistrarOrReadOnly]
    serializer_class: type[serializers.BaseSerializer[Any]] = TermSerializer
    queryset = Term.objects.none()
    lookup_url_kwarg = "term_id"

    def get_queryset(self) -> QuerySet[Term]:
        return terms_visible_to(user_of(self.request))


@extend_schema_view(get=extend_schema(summary="List terms"), post=extend_schema(summary="Create a term"))
class TermList(TermView, generics.ListCreateAPIView[Term]):
    """A reader sees the terms that have a published timetable. A new term gets the default rules."""


@extend_schema(summary="Read a term")
class TermDetail(TermView, generics.RetrieveAPIView[Term]):
    """A term's dates and grid."""
