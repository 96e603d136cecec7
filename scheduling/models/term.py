import uuid

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from accounts.policy import Right, may
from scheduling.models.base import Versioned
from scheduling.models.calendar import Calendar


class TermQuerySet(models.QuerySet["Term"]):
    def published(self) -> "TermQuerySet":
        return self.filter(timetables__state="published")

    def open_to_all(self) -> "TermQuerySet":
        return self.published().filter(is_public=True)

    def visible_to(self, user: User) -> "TermQuerySet":
        return self.all() if may(user, Right.SEE_DRAFTS) else self.published()


class Term(Calendar, Versioned):
    """The workspace that a load, its rules and its timetables belong to."""

    name = models.CharField(_("name"), max_length=200)
    # Tells this term's calendar events from those of any other installation.
    uid = models.UUIDField(default=uuid.uuid4, unique=True, editable=False)
    is_public = models.BooleanField(_("open without signing in"), default=False)
    hours_per_period = models.FloatField(
        _("hours in a period"), default=2, validators=[MinValueValidator(0.1), MaxValueValidator(24)]
    )
    is_sample = models.BooleanField(default=False, editable=False)
    # The name that an imported file gave its problem.
    source_name = models.TextField(blank=True, editable=False)
    # Raised by each change to the grid, load or rules. A timetable of an older revision is out of date.
    revision = models.PositiveIntegerField(default=1, editable=False)
    # The highest number ever used as an element's key, so that no key is given out twice.
    last_key = models.PositiveBigIntegerField(default=0, editable=False)
    # The highest number that a version has had, so that a deleted draft's is not given out again.
    last_number = models.PositiveIntegerField(default=0, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)
    changed_at = models.DateTimeField(default=timezone.now, editable=False)

    objects = TermQuerySet.as_manager()

    class Meta(Calendar.Meta):
        ordering = ["-starts_on", "-id"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("term", args=[self.pk])

    @property
    def stamp(self) -> str:
        """Differs after any change, even of a pin: a key for caches."""
        return f"{self.uid}:{self.revision}:{self.changed_at.timestamp()}"
