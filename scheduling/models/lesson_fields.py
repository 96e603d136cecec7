from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from scheduling.core import limits
from scheduling.core.labels import LessonLabel, label_of
from scheduling.models.base import NAME_LENGTH

LINK_LENGTH = limits.MAX_LINK_LENGTH
NOTE_LENGTH = limits.MAX_NOTE_LENGTH


class LessonFields(models.Model):
    """What the load and a timetable's copy of it both keep. The core's `Element` has the same names."""

    # The element's id in the core. Rules and timetables refer to it, so it never changes.
    key = models.CharField(max_length=NAME_LENGTH, editable=False)
    subject = models.CharField(_("subject"), max_length=NAME_LENGTH, blank=True)
    kind = models.CharField(_("kind"), max_length=NAME_LENGTH, blank=True)
    tags = models.JSONField(_("tags"), default=list, blank=True)
    count = models.PositiveIntegerField(
        _("times in a cycle"),
        default=1,
        validators=[MinValueValidator(1), MaxValueValidator(limits.MAX_CELLS)],
    )
    length = models.PositiveSmallIntegerField(
        _("length in periods"),
        default=1,
        validators=[MinValueValidator(1), MaxValueValidator(limits.MAX_PERIODS)],
    )
    # The weeks of the cycle that it may use, counted from 0 as in the core. Empty means any.
    weeks = models.JSONField(_("weeks"), default=list, blank=True)
    room_kind = models.CharField(_("kind of room"), max_length=NAME_LENGTH, blank=True)
    size = models.PositiveIntegerField(
        _("students"), null=True, blank=True, validators=[MaxValueValidator(limits.MAX_NUMBER)]
    )
    department = models.CharField(_("department"), max_length=NAME_LENGTH, blank=True)
    series = models.CharField(max_length=NAME_LENGTH, blank=True)
    # Counted from 1. Empty means all.
    term_weeks = models.JSONField(_("term weeks"), default=list, blank=True)
    may_shift_within = models.JSONField(_("may shift within"), default=list, blank=True)
    planned = models.PositiveIntegerField(
        _("planned meetings"), null=True, blank=True, validators=[MaxValueValidator(limits.MAX_NUMBER)]
    )
    link = models.CharField(_("link"), max_length=LINK_LENGTH, blank=True)
    note = models.CharField(_("note"), max_length=NOTE_LENGTH, blank=True)

    class Meta:
        abstract = True

    @property
    def label(self) -> LessonLabel:
        return label_of(self.key, self.subject, self.kind)


LESSON_FIELDS = tuple(field.name for field in LessonFields._meta.fields if field.name != "key")
