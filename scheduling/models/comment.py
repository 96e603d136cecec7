from django.conf import settings
from django.db import models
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
    kind = models.CharField(max_length=20, choices=Kind, default=Kind.REMARK)
    # The department that an answer was given for.
    department = models.CharField(max_length=200, blank=True)
    text = models.TextField(_("comment"), blank=True)
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL, null=True, blank=True, on_delete=models.SET_NULL, related_name="+"
    )
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.text
