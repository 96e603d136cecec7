"""A term's rules, and the kinds of rule that there are."""

from dataclasses import MISSING, fields
from typing import Any

from django.utils.translation import gettext
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.access import api_needs
from accounts.policy import Right
from scheduling.api.rows import RowSerializer, RowViewSet, described, names_field
from scheduling.core import limits, rules
from scheduling.core.rules import KINDS, Family, Target
from scheduling.core.rules.parameters import Type
from scheduling.models import Rule
from scheduling.models.base import NAME_LENGTH
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.bridge.rule_rows import NAME_LISTS, core_rule
from scheduling.services.rules.editing import delete_rules
from scheduling.services.rules.idle import why_idle
from scheduling.services.rules.plain_values import save_rule_values

KIND_NAMES = sorted(KINDS)
TARGETS = [target.value for target in Target]


def _filter() -> serializers.CharField:
    return serializers.CharField(required=False, allow_blank=True, max_length=NAME_LENGTH)


class ScopeSerializer(serializers.Serializer[Any]):
    """All the filters hold together. A missing list covers everything; an empty one, nothing."""

    target = serializers.ChoiceField(TARGETS, required=False, help_text="By default, the kind's first.")
    teachers, groups, rooms, elements = (names_field() for _ in NAME_LISTS)
    department, subject, kind, tag = (_filter() for _ in range(4))
    length = serializers.IntegerField(required=False, min_value=1, max_value=limits.MAX_PERIODS)


class RuleSerializer(RowSerializer):
    kind = serializers.ChoiceField(KIND_NAMES)
    scope = ScopeSerializer(required=False, help_text="Lessons go by their `key`, all else by name.")
    parameters = serializers.DictField(required=False, help_text="As `rule-kinds/` lists them.")
    weight = serializers.FloatField(
        required=False, allow_null=True, min_value=0, max_value=limits.MAX_WEIGHT, help_text="Null is a must."
    )
    sentence = serializers.SerializerMethodField()
    why_idle = serializers.SerializerMethodField(
        help_text="Why it covers nothing. Empty if it covers something."
    )

    class Meta:
        model = Rule
        fields = [
            "id", "version", "kind", "scope", "parameters", "weight", "active", "note", "sentence",
            "why_idle",
        ]  # fmt: skip

    def get_sentence(self, row: Rule) -> str:
        return core_rule(row).sentence(cached_problem(self.context["view"].term))

    def get_why_idle(self, row: Rule) -> str:
        return why_idle(core_rule(row), cached_problem(self.context["view"].term))


@described("a rule", "rules", tag="rules")
class RuleViewSet(RowViewSet):
    """A must or a wish. A change replaces `scope` or `parameters` as a whole."""

    permission_classes = api_needs(Right.SEE_DRAFTS, to_write=Right.EDIT_RULES)
    queryset = Rule.objects.all()
    serializer_class = RuleSerializer
    filterset_fields = ["kind", "active"]
    save = save_rule_values

    def perform_destroy(self, instance: Rule) -> None:
        delete_rules(instance.term, {instance.pk: instance.version})


class ParameterSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    type = serializers.ChoiceField(
        [each.value for each in Type],
        help_text="`cells` is a list of `[week, day, period]` and `periods` a list of numbers, all from 1.",
    )
    title = serializers.CharField()
    is_required = serializers.BooleanField()
    choices = serializers.ListField(child=serializers.CharField())


class RuleKindSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField()
    title = serializers.CharField()
    family = serializers.ChoiceField([each.value for each in Family])
    targets = serializers.ListField(child=serializers.ChoiceField(TARGETS))
    parameters = ParameterSerializer(many=True)


class RuleKinds(generics.GenericAPIView[Any]):
    filter_backends = []

    @extend_schema(summary="List the kinds of rule", tags=["rules"], responses=RuleKindSerializer(many=True))
    def get(self, request: Request) -> Response:
        """What each can cover, and the parameters that it takes."""
        page = self.paginate_queryset([_described_kind(kind) for kind in KINDS.values()])
        return self.get_paginated_response(RuleKindSerializer(page, many=True).data)


def _described_kind(kind: type[rules.Rule]) -> dict[str, Any]:
    required = {each.name for each in fields(kind) if each.default is MISSING}
    parameters = [
        {
            "name": name,
            "type": each.type,
            "title": gettext(each.label),
            "is_required": name in required,
            "choices": list(each.choices),
        }
        for name, each in kind.parameters().items()
    ]
    facts = {"kind": kind.kind, "title": gettext(kind.title), "family": kind.family, "targets": kind.targets}
    return {**facts, "parameters": parameters}
