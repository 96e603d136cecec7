from django.db import models

from scheduling.core.load import kind_name
from scheduling.models.base import NAME_LENGTH
from scheduling.models.participant import Participant
from scheduling.models.timetable import Timetable


class Lesson(models.Model):
    """A timetable's own copy of a lesson element."""

    timetable = models.ForeignKey(Timetable, on_delete=models.CASCADE, related_name="lessons")
    key = models.CharField(max_length=NAME_LENGTH)
    subject = models.CharField(max_length=NAME_LENGTH, blank=True)
    kind = models.CharField(max_length=NAME_LENGTH, blank=True)
    department = models.CharField(max_length=NAME_LENGTH, blank=True)
    length = models.PositiveSmallIntegerField(default=1)
    teachers = models.JSONField(default=list)
    groups = models.JSONField(default=list)
    tags = models.JSONField(default=list)
    # The same teachers and groups again, as an index from a participant to their lessons.
    participants = models.ManyToManyField(Participant, related_name="lessons")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["timetable", "key"], name="lesson_key_is_unique")]

    def __str__(self) -> str:
        return self.subject or kind_name(self.kind) or f"#{self.key}"
