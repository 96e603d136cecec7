from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.access import api_needs
from accounts.policy import Right
from scheduling.api.terms import TermView
from scheduling.core.analysis import headline_figures
from scheduling.services.load.analysis import analysis_of


class AnalysisSerializer(serializers.Serializer[Any]):
    groups = serializers.IntegerField(read_only=True)
    teachers = serializers.IntegerField(read_only=True)
    meetings = serializers.IntegerField()
    a_min = serializers.IntegerField(help_text="The load of the least busy group.")
    a_max = serializers.IntegerField(help_text="The load of the busiest group.")
    b_max = serializers.IntegerField(help_text="The load of the busiest teacher.")
    compact = serializers.BooleanField(help_text="Whether no teacher is busier than the busiest group.")
    delta_n = serializers.IntegerField(help_text="By how much the busiest teacher lengthens the timetable.")
    overloaded = serializers.ListField(child=serializers.CharField(), help_text="The worst comes first.")
    independent_sets = serializers.IntegerField(read_only=True)
    lower_bound = serializers.IntegerField(help_text="No timetable has fewer blocks.")
    busiest_weeks = serializers.ListField(
        child=serializers.IntegerField(),
        required=False,
        help_text="If the load lists term weeks, those of the turn of the cycle that the figures describe.",
    )
    week_loads = serializers.ListField(
        child=serializers.IntegerField(),
        required=False,
        help_text="If the load lists term weeks, the periods of teaching in each week, from the first.",
    )
    group_loads = serializers.DictField(child=serializers.IntegerField())
    teacher_loads = serializers.DictField(child=serializers.IntegerField())


class TermAnalysis(TermView):
    permission_classes = api_needs(Right.SEE_DRAFTS)
    serializer_class = AnalysisSerializer

    @extend_schema(summary="Analyse the load", tags=["load"])
    def get(self, request: Request, term_id: int) -> Response:
        """The figures of `setka analyse --json`, and everyone's load. Loads are periods in a cycle."""
        found = analysis_of(self.get_object())
        loads = {"group_loads": found.group_loads, "teacher_loads": found.teacher_loads}
        return Response(AnalysisSerializer(headline_figures(found) | loads).data)
