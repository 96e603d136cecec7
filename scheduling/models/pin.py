from django.db import models

from scheduling.models.base import NAME_LENGTH, TermRow
from scheduling.models.element import LessonElement


class Pin(TermRow):
    """A meeting that every later solve leaves in its cell, and in its room if it names one."""

    element = models.ForeignKey(LessonElement, on_delete=models.CASCADE, related_name="pins")
    week = models.PositiveSmallIntegerField()
    day = models.PositiveSmallIntegerField()
    period = models.PositiveSmallIntegerField()
    room = models.CharField(max_length=NAME_LENGTH, blank=True)
    real_rooms = models.JSONField(default=list, blank=True)

    class Meta:
        ordering = ["position", "id"]
