from django.db import models
from django.db.models import Q

from scheduling.core.grid import Cell
from scheduling.models.base import NAME_LENGTH
from scheduling.models.lesson import Lesson
from scheduling.models.timetable import Timetable


class MeetingQuerySet(models.QuerySet["Meeting"]):
    def placed(self) -> "MeetingQuerySet":
        return self.filter(week__isnull=False)

    def unplaced(self) -> "MeetingQuerySet":
        return self.filter(week__isnull=True)


class Meeting(models.Model):
    """One holding of a lesson. Its cell counts from 0; a meeting that was left out has none."""

    # The indexes below serve both keys.
    timetable = models.ForeignKey(
        Timetable, on_delete=models.CASCADE, related_name="meetings", db_index=False
    )
    lesson = models.ForeignKey(Lesson, on_delete=models.CASCADE, related_name="meetings", db_index=False)
    # Which of the lesson's meetings this is. It stays the same through moves and new versions.
    number = models.PositiveIntegerField()
    week = models.PositiveSmallIntegerField(null=True, blank=True)
    day = models.PositiveSmallIntegerField(null=True, blank=True)
    period = models.PositiveSmallIntegerField(null=True, blank=True)
    room = models.CharField(max_length=NAME_LENGTH, blank=True)
    real_rooms = models.JSONField(default=list, blank=True)
    pinned = models.BooleanField(default=False)

    objects = MeetingQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["lesson", "number"], name="meeting_is_unique"),
            models.CheckConstraint(
                condition=Q(week__isnull=False, day__isnull=False, period__isnull=False)
                | Q(week__isnull=True, day__isnull=True, period__isnull=True),
                name="meeting_has_whole_cell_or_none",
            ),
        ]
        indexes = [
            models.Index(fields=["timetable", "room"], name="meeting_by_room"),
            models.Index(fields=["timetable"], condition=Q(week__isnull=True), name="meeting_left_out"),
        ]

    def __str__(self) -> str:
        return self.identity

    @property
    def identity(self) -> str:
        """The same in every version of a term's timetable."""
        return f"{self.lesson.key}:{self.number}"

    @property
    def rooms(self) -> list[str]:
        """Where to go: a virtual room stands for its real ones."""
        return self.real_rooms or ([self.room] if self.room else [])

    @property
    def cell(self) -> Cell | None:
        if self.week is None or self.day is None or self.period is None:
            return None
        return Cell(self.week, self.day, self.period)
