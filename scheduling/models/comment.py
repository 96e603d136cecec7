from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from scheduling.models.lesson import Lesson
from scheduling.models.timetable import Timetable


class Comment(models.Model):
    """One entry in a version's discussion: a remark, a head's answer, new settings, or a publication."""

    class Kind(models.TextChoices):
        REMARK = "remark", _("Comment")
        SENT = "sent", _("Sent for review")
        APPROVED = "approved", _("Approved")
        CHANGES_ASKED = "changes_asked", _("Changes asked for")
        PUBLISHED = "published", _("Published")
        WITHDRAWN = "withdrawn", _("Publication withdrawn")
        RETIMED = "retimed", _("Settings changed")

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
    # The fields of the calendar that changed. They are worded in each reader's language.
    changed_settings = models.JSONField(default=list, blank=True)
    text = models.TextField(_("comment"), blank=True)
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL, null=True, blank=True, on_delete=models.SET_NULL, related_name="+"
    )
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.text

    @property
    def setting_titles(self) -> list[str]:
        titles = {field.name: str(field.verbose_name) for field in Timetable._meta.fields}
        titles |= {"day_ids": titles["day_names"], "period_ids": titles["period_names"]}
        return list(dict.fromkeys(titles[name] for name in self.changed_settings))
