from django.conf import settings
from django.db import models
from django.db.models import Case, F, Value, When
from django.utils.translation import gettext_lazy as _

from accounts.models import Department
from scheduling.models.timetable import Timetable


class ReviewQuerySet(models.QuerySet["Review"]):
    def touch(self, version: int) -> None:
        """Note a change that these departments have not seen. It clears their approvals."""
        cleared = Case(
            When(state=Review.State.APPROVED, then=Value(Review.State.CLEARED)), default=F("state")
        )
        self.update(state=cleared, touched_in=version)


class Review(models.Model):
    """Where one department stands on one version."""

    class State(models.TextChoices):
        WAITING = "waiting", _("No answer yet")
        APPROVED = "approved", _("Approved")
        CHANGES_ASKED = "changes_asked", _("Changes asked for")
        CLEARED = "cleared", _("Changed since it was approved")

    timetable = models.ForeignKey(Timetable, on_delete=models.CASCADE, related_name="reviews")
    department = models.ForeignKey(Department, on_delete=models.CASCADE, related_name="reviews")
    state = models.CharField(max_length=20, choices=State, default=State.WAITING)
    # The timetable's `version` at the last change that touched the department.
    touched_in = models.PositiveIntegerField(default=0)
    answered_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, null=True, blank=True, on_delete=models.SET_NULL, related_name="+"
    )
    answered_at = models.DateTimeField(null=True, blank=True)

    objects = ReviewQuerySet.as_manager()

    class Meta:
        ordering = ["department__name"]
        constraints = [models.UniqueConstraint(fields=["timetable", "department"], name="review_is_unique")]

    def __str__(self) -> str:
        return str(self.department)
