from django.db import models

from scheduling.core.term_weeks import EVERY_WEEK
from scheduling.models.lesson_fields import LessonFields
from scheduling.models.participant import Participant
from scheduling.models.timetable import Timetable


class Lesson(LessonFields):
    """A timetable's own copy of a lesson element."""

    timetable = models.ForeignKey(Timetable, on_delete=models.CASCADE, related_name="lessons")
    teachers = models.JSONField(default=list)
    groups = models.JSONField(default=list)
    rooms = models.JSONField(default=list)
    # The term weeks that it and all its groups share, as the core's bits. Negative means every week.
    shared_term_weeks = models.BigIntegerField(default=EVERY_WEEK)
    # The same teachers and groups again, as an index from a participant to their lessons.
    participants = models.ManyToManyField(Participant, related_name="lessons")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["timetable", "key"], name="lesson_key_is_unique")]

    def __str__(self) -> str:
        return self.label.name
