from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from scheduling.models.base import Link, TermRow
from scheduling.models.group import Group
from scheduling.models.lesson_fields import LessonFields
from scheduling.models.room import Room
from scheduling.models.teacher import Teacher
from scheduling.models.term import Term


class LessonElement(TermRow, LessonFields):
    """One row of the load: who teaches what to whom, and how often in the cycle."""

    term = models.ForeignKey(Term, on_delete=models.CASCADE, related_name="elements")
    teachers = models.ManyToManyField(Teacher, through="ElementTeacher", related_name="elements")
    groups = models.ManyToManyField(Group, through="ElementGroup", related_name="elements")
    rooms = models.ManyToManyField(Room, through="ElementRoom", related_name="elements")
    active = models.BooleanField(_("timetabled"), default=True)

    class Meta:
        ordering = ["position", "id"]
        constraints = [
            models.UniqueConstraint(fields=["term", "key"], name="element_key_is_unique"),
            models.CheckConstraint(condition=Q(count__gte=1, length__gte=1), name="element_is_held"),
        ]
        indexes = [models.Index(fields=["term", "position"], name="element_by_position")]

    def __str__(self) -> str:
        return self.label.in_sentence()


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
