from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from scheduling.models.timetable import Timetable


class Step(models.Model):
    """One adjustment of a draft, kept so that whoever made it can undo and redo it."""

    class Kind(models.TextChoices):
        MOVE = "move", _("Move")
        PIN = "pin", _("Pin")

    timetable = models.ForeignKey(Timetable, on_delete=models.CASCADE, related_name="steps")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.CASCADE, related_name="+")
    kind = models.CharField(max_length=10, choices=Kind)
    # For each lesson, its meetings or its pins before and after, as `core.adjusting.storage` writes them.
    shifts = models.JSONField()
    undone = models.BooleanField(default=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.kind} #{self.pk}"
