from django.db import models
from django.utils.translation import gettext_lazy as _

from scheduling.models.base import NAME_LENGTH, TermRow
from scheduling.models.lesson_fields import NOTE_LENGTH
from scheduling.models.participant import Participant


class Absence(TermRow):
    """A teacher is away, or a room is closed. It changes no lesson by itself, and readers never see it."""

    role = models.CharField(max_length=10, choices=Participant.Role, editable=False)
    # As in an amendment, the id is no foreign key, and the name is the one that the row had then.
    row_id = models.BigIntegerField(null=True, editable=False)
    name = models.CharField(_("name"), max_length=NAME_LENGTH)
    first_date = models.DateField(_("first day"))
    last_date = models.DateField(_("last day"))
    # Some of the calendar's `period_ids`, on each of the days. Empty means all.
    periods = models.JSONField(_("periods"), default=list, blank=True)
    # Only for those who may enter absences.
    note = models.CharField(_("note"), max_length=NOTE_LENGTH, blank=True)

    class Meta:
        ordering = ["first_date", "id"]

    def __str__(self) -> str:
        return self.name
