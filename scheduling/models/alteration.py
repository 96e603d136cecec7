"""What the office changes on single dates. Neither kind makes a version."""

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from scheduling.core import limits
from scheduling.models.base import NAME_LENGTH, TermRow
from scheduling.models.lesson_fields import NOTE_LENGTH


class AlterationFields(TermRow):
    held_on = models.DateField(_("date"))
    # Lists of [row id, name]. They are no foreign keys: the past keeps a teacher who has left the load.
    teachers = models.JSONField(_("teachers"), default=list, blank=True)
    rooms = models.JSONField(_("rooms"), default=list, blank=True)
    # Readers see it.
    reason = models.CharField(_("reason"), max_length=NOTE_LENGTH, blank=True)
    # A later publication left it no lesson to change, or no free time.
    is_set_aside = models.BooleanField(_("set aside"), default=False)

    class Meta:
        abstract = True
        ordering = ["id"]


class Amendment(AlterationFields):
    """A change of one occurrence. Several of one apply in turn, and what each leaves empty stays as it was.

    `held_on` is the date on which the timetable has the occurrence, wherever it has been moved since.
    """

    key = models.CharField(max_length=NAME_LENGTH, editable=False)
    number = models.PositiveIntegerField(editable=False)
    # What the lesson was called, for the history and for when a publication has lost it.
    label = models.TextField(editable=False)
    cancels = models.BooleanField(_("cancelled"), default=False)
    to_date = models.DateField(_("moved to"), null=True, blank=True)
    # One of the calendar's `period_ids`, so that it stays the same period if another is inserted.
    to_period = models.CharField(max_length=NAME_LENGTH, blank=True)
    # The id of the absence that it was made for. It is no foreign key: undo brings a deleted one back.
    absence = models.BigIntegerField(null=True, blank=True, editable=False)
    # The lesson that it cancels will not be made up.
    is_written_off = models.BooleanField(_("written off"), default=False)

    def __str__(self) -> str:
        return self.label


class Booking(AlterationFields):
    """An extra lesson, or an event, on one date."""

    subject = models.CharField(_("subject"), max_length=NAME_LENGTH)
    # One of the calendar's `period_ids`.
    first_period = models.CharField(max_length=NAME_LENGTH)
    length = models.PositiveSmallIntegerField(
        _("length in periods"),
        default=1,
        validators=[MinValueValidator(1), MaxValueValidator(limits.MAX_PERIODS)],
    )
    groups = models.JSONField(_("groups"), default=list, blank=True)
    # Shared by the dates of a booking that repeats.
    series = models.CharField(max_length=NAME_LENGTH, blank=True, editable=False)

    def __str__(self) -> str:
        return self.subject
