from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from scheduling.core import limits
from scheduling.core.load import kind_name
from scheduling.models.base import NAME_LENGTH, Link, TermRow
from scheduling.models.group import Group
from scheduling.models.journal import WatchedQuerySet
from scheduling.models.room import Room
from scheduling.models.teacher import Teacher
from scheduling.models.term import Term


class ElementQuerySet(WatchedQuerySet["LessonElement"]):
    def with_names(self) -> "ElementQuerySet":
        """Fetch what `teacher_names`, `group_names` and `room_names` read, in three queries."""
        return self.prefetch_related(
            models.Prefetch("teacher_links", ElementTeacher.objects.select_related("teacher")),
            models.Prefetch("group_links", ElementGroup.objects.select_related("group")),
            models.Prefetch("room_links", ElementRoom.objects.select_related("room")),
        )


class LessonElement(TermRow):
    """One row of the load: who teaches what to whom, and how often in the cycle."""

    term = models.ForeignKey(Term, on_delete=models.CASCADE, related_name="elements")
    # The element's id in the core. Rules and timetables refer to it, so it never changes.
    key = models.CharField(max_length=NAME_LENGTH, editable=False)
    teachers = models.ManyToManyField(Teacher, through="ElementTeacher", related_name="elements")
    groups = models.ManyToManyField(Group, through="ElementGroup", related_name="elements")
    rooms = models.ManyToManyField(Room, through="ElementRoom", related_name="elements")
    subject = models.CharField(_("subject"), max_length=NAME_LENGTH, blank=True)
    kind = models.CharField(_("kind"), max_length=NAME_LENGTH, blank=True)
    tags = models.JSONField(_("tags"), default=list, blank=True)
    count = models.PositiveIntegerField(
        _("times in a cycle"),
        default=1,
        validators=[MinValueValidator(1), MaxValueValidator(limits.MAX_CELLS)],
    )
    length = models.PositiveSmallIntegerField(
        _("length in periods"),
        default=1,
        validators=[MinValueValidator(1), MaxValueValidator(limits.MAX_PERIODS)],
    )
    # The weeks that it may use, counted from 0 as in the core. Empty means any.
    weeks = models.JSONField(_("weeks"), default=list, blank=True)
    room_kind = models.CharField(_("kind of room"), max_length=NAME_LENGTH, blank=True)
    size = models.PositiveIntegerField(
        _("students"), null=True, blank=True, validators=[MaxValueValidator(limits.MAX_NUMBER)]
    )
    department = models.CharField(_("department"), max_length=NAME_LENGTH, blank=True)
    series = models.CharField(max_length=NAME_LENGTH, blank=True)
    active = models.BooleanField(_("timetabled"), default=True)

    objects = ElementQuerySet.as_manager()  # type: ignore[misc]

    class Meta:
        ordering = ["position", "id"]
        constraints = [
            models.UniqueConstraint(fields=["term", "key"], name="element_key_is_unique"),
            models.CheckConstraint(condition=Q(count__gte=1, length__gte=1), name="element_is_held"),
        ]
        indexes = [models.Index(fields=["term", "position"], name="element_by_position")]

    def __str__(self) -> str:
        return " ".join(filter(None, [self.subject, kind_name(self.kind)])) or f"#{self.key}"

    @property
    def teacher_names(self) -> list[str]:
        return [link.teacher.name for link in self.teacher_links.all()]

    @property
    def group_names(self) -> list[str]:
        return [link.group.name for link in self.group_links.all()]

    @property
    def room_names(self) -> list[str]:
        return [link.room.name for link in self.room_links.all()]


# RESTRICT: what a lesson uses cannot be deleted from under it, but a whole term can be.
class ElementTeacher(Link):
    element = models.ForeignKey(LessonElement, on_delete=models.CASCADE, related_name="teacher_links")
    teacher = models.ForeignKey(Teacher, on_delete=models.RESTRICT, related_name="+")

    class Meta(Link.Meta):
        constraints = [models.UniqueConstraint(fields=["element", "teacher"], name="teacher_is_listed_once")]


class ElementGroup(Link):
    element = models.ForeignKey(LessonElement, on_delete=models.CASCADE, related_name="group_links")
    group = models.ForeignKey(Group, on_delete=models.RESTRICT, related_name="+")

    class Meta(Link.Meta):
        constraints = [models.UniqueConstraint(fields=["element", "group"], name="group_is_listed_once")]


class ElementRoom(Link):
    element = models.ForeignKey(LessonElement, on_delete=models.CASCADE, related_name="room_links")
    room = models.ForeignKey(Room, on_delete=models.RESTRICT, related_name="+")
