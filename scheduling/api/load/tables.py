"""A term's groups, teachers, rooms, subjects and lesson elements."""

from typing import Any

from django.db.models import Prefetch
from django_filters import rest_framework as filters
from rest_framework import serializers

from scheduling.api.rows import MOST_NAMES, RowSerializer, RowViewSet, described, names_field
from scheduling.core import limits
from scheduling.formats.load_table.entries import usual_kind
from scheduling.models import Group, GroupPart, LessonElement, Room, Subject, Teacher
from scheduling.models.base import NAME_LENGTH
from scheduling.services.load.desk.editing import save_row
from scheduling.services.transactions.snapshots import LISTS


class LinkedNames(serializers.ListField):
    """The names of related rows, in order, read through a model of links."""

    def __init__(self, links: str, member: str, **options: Any) -> None:
        self.links, self.member = links, member
        name = serializers.CharField(max_length=NAME_LENGTH)
        super().__init__(child=name, max_length=MOST_NAMES, required=False, **options)

    def get_attribute(self, instance: Any) -> list[str]:
        return [getattr(link, self.member).name for link in getattr(instance, self.links).all()]


class WeekField(serializers.IntegerField):
    """Counted from 1, though stored from 0."""

    def run_validation(self, data: Any = None) -> int:
        return int(super().run_validation(data)) - 1

    def to_representation(self, value: int) -> int:
        return value + 1


class TermWeekList(serializers.ListField):
    def __init__(self, words: str = "") -> None:
        words = words or "Term weeks, from 1. None means all. Counts follow, to meet as often in a week."
        week = serializers.IntegerField()  # The services refuse one outside the term, and name the row.
        super().__init__(child=week, max_length=limits.MAX_TERM_WEEKS, required=False, help_text=words)

    def to_internal_value(self, data: Any) -> list[int]:
        return sorted(set(super().to_internal_value(data)))


class GroupSerializer(RowSerializer):
    term_weeks = TermWeekList()
    parts = LinkedNames("part_links", "part", help_text="Its subgroups. Those that the term lacks are added.")

    class Meta:
        model = Group
        fields = ["id", "version", "name", "size", "department", "parts", "term_weeks"]


class TeacherSerializer(RowSerializer):
    subjects = names_field(help_text="The subjects that they can teach.")

    class Meta:
        model = Teacher
        fields = ["id", "version", "name", "department", "email", "limit", "subjects"]


class RoomSerializer(RowSerializer):
    sets = serializers.ListField(
        child=names_field(required=True, min_length=1),
        max_length=MOST_NAMES,
        required=False,
        help_text="A virtual room takes one real room from each of these lists.",
    )

    class Meta:
        model = Room
        fields = ["id", "version", "name", "building", "seats", "kind", "general", "sets"]


class SubjectSerializer(RowSerializer):
    class Meta:
        model = Subject
        fields = ["id", "version", "name"]


class ElementSerializer(RowSerializer):
    teachers = LinkedNames("teacher_links", "teacher", help_text="None is a vacancy.")
    groups = LinkedNames("group_links", "group")
    rooms = LinkedNames("room_links", "room", help_text="The rooms that it may use. None means any.")
    tags = names_field()
    weeks = serializers.ListField(
        child=WeekField(min_value=1, max_value=limits.MAX_WEEKS),
        max_length=limits.MAX_WEEKS,
        required=False,
        help_text="The weeks of the cycle that it may use, from 1. None means any.",
    )
    term_weeks = TermWeekList()
    may_shift_within = TermWeekList("A build may move `term_weeks` earlier or later inside these.")
    planned = serializers.IntegerField(
        min_value=1,
        max_value=limits.MAX_NUMBER,
        allow_null=True,
        required=False,
        help_text="Meetings over the whole term. Sent without `count`, it sets the count and the last week.",
    )

    class Meta:
        model = LessonElement
        fields = [
            "id", "version", "key", "teachers", "groups", "subject", "kind", "tags", "count", "length",
            "weeks", "term_weeks", "may_shift_within", "planned",
            "rooms", "room_kind", "size", "department", "link", "note",
            "active",
        ]  # fmt: skip

    def validate_kind(self, kind: str) -> str:
        return usual_kind(kind)


class ElementFilter(filters.FilterSet):  # type: ignore[misc]
    teacher = filters.CharFilter("teachers__name")
    group = filters.CharFilter("groups__name")
    room = filters.CharFilter("rooms__name", distinct=True)

    class Meta:
        model = LessonElement
        fields = ["key", "subject", "kind", "department", "active"]


@described("a group", "groups")
class GroupViewSet(RowViewSet):
    """A year, group or subgroup. One that a lesson uses cannot be deleted."""

    queryset = Group.objects.prefetch_related(
        Prefetch("part_links", GroupPart.objects.select_related("part"))
    )
    serializer_class = GroupSerializer
    filterset_fields = ["name", "department"]
    save = save_row


@described("a teacher", "teachers")
class TeacherViewSet(RowViewSet):
    """Rules follow a new name. A teacher who has lessons cannot be deleted."""

    queryset = Teacher.objects.all()
    serializer_class = TeacherSerializer
    filterset_fields = ["name", "department"]
    save = save_row


@described("a room", "rooms")
class RoomViewSet(RowViewSet):
    """A `general` room is offered to every lesson; any other, only to those that name it."""

    queryset = Room.objects.all()
    serializer_class = RoomSerializer
    filterset_fields = ["name", "building", "kind"]
    save = save_row


@described("a subject", "subjects")
class SubjectViewSet(RowViewSet):
    """Lessons, teachers and rules follow a new name. One that a lesson or a rule names cannot be deleted."""

    queryset = Subject.objects.all()
    serializer_class = SubjectSerializer
    filterset_fields = ["name"]
    save = save_row


@described("a lesson element", "lesson elements")
class ElementViewSet(RowViewSet):
    """One row of the load. Teachers, groups and rooms go by name, and those that the term lacks are added."""

    queryset = LessonElement.objects.prefetch_related(
        *(
            Prefetch(f"{member}_links", link._default_manager.select_related(member))
            for link, _owner, member, _model in LISTS["lessonelement"].values()
        )
    )
    serializer_class = ElementSerializer
    filterset_class = ElementFilter
    save = save_row
