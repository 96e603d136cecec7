from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.access import api_needs
from accounts.policy import Right
from scheduling.api.terms import TermView
from scheduling.core.analysis import Analysis
from scheduling.services.load.analysis import analysis_of


class AnalysisSerializer(serializers.Serializer[Any]):
    groups = serializers.SerializerMethodField()
    teachers = serializers.SerializerMethodField()
    meetings = serializers.IntegerField()
    a_min = serializers.IntegerField(help_text="The load of the least busy group.")
    a_max = serializers.IntegerField(help_text="The load of the busiest group.")
    b_max = serializers.IntegerField(help_text="The load of the busiest teacher.")
    compact = serializers.BooleanField(help_text="Whether no teacher is busier than the busiest group.")
    delta_n = serializers.IntegerField(help_text="By how much the busiest teacher lengthens the timetable.")
    overloaded = serializers.ListField(child=serializers.CharField(), help_text="The worst comes first.")
    independent_sets = serializers.SerializerMethodField()
    lower_bound = serializers.IntegerField(help_text="No timetable has fewer blocks.")
    group_loads = serializers.DictField(child=serializers.IntegerField())
    teacher_loads = serializers.DictField(child=serializers.IntegerField())

    def get_groups(self, analysis: Analysis) -> int:
        return len(analysis.group_loads)

    def get_teachers(self, analysis: Analysis) -> int:
        return len(analysis.teacher_loads)

    def get_independent_sets(self, analysis: Analysis) -> int:
        return len(analysis.independent_sets)


class TermAnalysis(TermView):
    permission_classes = api_needs(Right.SEE_DRAFTS)
    serializer_class = AnalysisSerializer

    @extend_schema(summary="Analyse the load", tags=["load"])
    def get(self, request: Request, term_id: int) -> Response:
        """The figures of `setka analyse --json`, and everyone's load. Loads are periods in a cycle."""
        return Response(AnalysisSerializer(analysis_of(self.get_object())).data)
