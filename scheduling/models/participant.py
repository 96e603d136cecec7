from django.db import models
from django.utils.translation import gettext_lazy as _

from scheduling.models.base import NAME_LENGTH
from scheduling.models.timetable import Timetable


class Participant(models.Model):
    """A timetable's own copy of a group, teacher or room."""

    class Role(models.TextChoices):
        GROUP = "group", _("Group")
        TEACHER = "teacher", _("Teacher")
        ROOM = "room", _("Room")

    timetable = models.ForeignKey(Timetable, on_delete=models.CASCADE, related_name="participants")
    role = models.CharField(max_length=10, choices=Role)
    name = models.CharField(max_length=NAME_LENGTH)
    # The id of the term's row. It is no foreign key: undo brings a deleted row back under the same id.
    row_id = models.BigIntegerField(null=True, blank=True)
    sort_key = models.CharField(max_length=NAME_LENGTH)
    # A group's or teacher's department, or a room's building.
    department = models.CharField(max_length=NAME_LENGTH, blank=True)
    # The names whose meetings belong on its page: its own, and those of the groups that share students
    # with it, or of the virtual rooms that may take it.
    related = models.JSONField(default=list)
    # The indexes of the cells in which it cannot have lessons. A closed cell is not a window.
    closed = models.JSONField(default=list)
    # For a group: its parts, its smallest parts, and whether the faculty sheet gives it a column.
    parts = models.JSONField(default=list)
    smallest_parts = models.JSONField(default=list)
    on_sheet = models.BooleanField(default=False)
    # The other fields of the core's `Teacher`, `Group` or `Room`, such as its size or its seats.
    details = models.JSONField(default=dict)

    class Meta:
        ordering = ["sort_key", "name"]
        constraints = [
            models.UniqueConstraint(fields=["timetable", "role", "name"], name="participant_is_unique")
        ]

    def __str__(self) -> str:
        return self.name
