from django.db import models

from scheduling.models.lesson_fields import LessonFields
from scheduling.models.participant import Participant
from scheduling.models.timetable import Timetable


class Lesson(LessonFields):
    """A timetable's own copy of a lesson element."""

    timetable = models.ForeignKey(Timetable, on_delete=models.CASCADE, related_name="lessons")
    teachers = models.JSONField(default=list)
    groups = models.JSONField(default=list)
    rooms = models.JSONField(default=list)
    # The same teachers and groups again, as an index from a participant to their lessons.
    participants = models.ManyToManyField(Participant, related_name="lessons")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["timetable", "key"], name="lesson_key_is_unique")]

    def __str__(self) -> str:
        return self.label.name
