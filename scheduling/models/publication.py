from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from scheduling.models.term import Term
from scheduling.models.timetable import Timetable


class Publication(models.Model):
    """A version, in force from a date. From that date on it replaces all that were published before it."""

    term = models.ForeignKey(Term, on_delete=models.CASCADE, related_name="publications")
    timetable = models.ForeignKey(Timetable, on_delete=models.CASCADE, related_name="publications")
    in_force_from = models.DateField(_("in force from"))
    published_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, null=True, blank=True, on_delete=models.SET_NULL, related_name="+"
    )
    published_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.timetable}, {self.in_force_from}"

    @property
    def has_begun(self) -> bool:
        return self.in_force_from <= self.timetable.today
