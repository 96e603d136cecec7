from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from scheduling.models.lesson import Lesson
from scheduling.models.timetable import Timetable


class Comment(models.Model):
    """One entry in a version's discussion: a remark, a head's answer, or a publication and its reason."""

    class Kind(models.TextChoices):
        REMARK = "remark", _("Comment")
        SENT = "sent", _("Sent for review")
        APPROVED = "approved", _("Approved")
        CHANGES_ASKED = "changes_asked", _("Changes asked for")
        PUBLISHED = "published", _("Published")

    timetable = models.ForeignKey(Timetable, on_delete=models.CASCADE, related_name="comments")
    # Empty for a comment on the whole.
    lesson = models.ForeignKey(
        Lesson, null=True, blank=True, on_delete=models.CASCADE, related_name="comments"
    )
    # Which of the lesson's meetings it is on, and when that was held, as `versions.discussion` writes it.
    meeting_number = models.PositiveIntegerField(null=True, blank=True)
    meeting_time = models.JSONField(default=dict, blank=True)
    # What the lesson was called, once it has left the load.
    lost_lesson = models.TextField(blank=True)
    # The number of the version that it was written on, if it has been carried over from there.
    written_on = models.PositiveIntegerField(null=True, blank=True)
    kind = models.CharField(max_length=20, choices=Kind, default=Kind.REMARK)
    # The department that an answer was given for.
    department = models.CharField(max_length=200, blank=True)
    text = models.TextField(_("comment"), blank=True)
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL, null=True, blank=True, on_delete=models.SET_NULL, related_name="+"
    )
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.text
