"""What the routes of a term's groups, teachers, rooms, elements and rules have in common."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, ClassVar

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import serializers, viewsets

from accounts.access import api_needs
from accounts.policy import Right
from scheduling.api.conventions.unused_fields import StrictModelSerializer
from scheduling.models import Term
from scheduling.models.base import NAME_LENGTH
from scheduling.services.load.desk.deleting import delete_row

MOST_NAMES = 2_000


def names_field(**options: Any) -> serializers.ListField:
    name = serializers.CharField(max_length=NAME_LENGTH)
    return serializers.ListField(child=name, **{"max_length": MOST_NAMES, "required": False, **options})


class RowSerializer(StrictModelSerializer):
    version = serializers.IntegerField(
        required=False, help_text="Raised by each change. Send it back to be refused if it has moved on."
    )


class RowViewSet(viewsets.ModelViewSet[Any]):
    """The load is work in progress, so readers do not see it. Changes go through the pages' services."""

    permission_classes = api_needs(Right.SEE_DRAFTS, to_write=Right.EDIT_LOAD)
    queryset: QuerySet[Any]
    lookup_url_kwarg = "id"
    save: ClassVar[Callable[..., Any]]

    @cached_property
    def term(self) -> Term:
        return get_object_or_404(Term, pk=self.kwargs["term_id"])

    def get_queryset(self) -> QuerySet[Any]:
        if getattr(self, "swagger_fake_view", False):
            return self.queryset.none()
        return self.queryset.filter(term=self.term)

    def perform_create(self, serializer: serializers.BaseSerializer[Any]) -> None:
        self.perform_update(serializer)

    def perform_update(self, serializer: serializers.BaseSerializer[Any]) -> None:
        row = serializer.instance or self.queryset.model()
        row.term = self.term
        saved = type(self).save(row, **serializer.validated_data)
        serializer.instance = self.get_queryset().get(pk=saved.pk)

    def perform_destroy(self, instance: Any) -> None:
        delete_row(instance)


def described(one: str, many: str, tag: str = "load") -> Callable[[Any], Any]:
    summaries = {
        "list": f"List {many}",
        "create": f"Add {one}",
        "retrieve": f"Read {one}",
        "partial_update": f"Change {one}",
        "destroy": f"Delete {one}",
    }
    return extend_schema_view(
        **{action: extend_schema(summary=words, tags=[tag]) for action, words in summaries.items()}
    )
