from django.db import models
from django.utils import timezone

from scheduling.models.term import Term


class Announcement(models.Model):
    """One change of what readers see. Polling clients list these, and each process's caches follow them."""

    class Kind(models.TextChoices):
        PUBLICATION = "publication"
        WITHDRAWAL = "withdrawal"
        AMENDMENT = "amendment"
        AMENDMENT_REMOVED = "amendment_removed"
        BOOKING = "booking"
        BOOKING_REMOVED = "booking_removed"

    term = models.ForeignKey(Term, on_delete=models.CASCADE, related_name="announcements", db_index=False)
    kind = models.CharField(max_length=20, choices=Kind)
    at = models.DateTimeField(default=timezone.now)
    # The id of the publication, amendment or booking, which may since have gone.
    row_id = models.BigIntegerField()
    # What it was about, as the API gives it.
    details = models.JSONField(default=dict)
    # The `SEQUENCE` of the term's calendars from then on.
    sequence = models.PositiveIntegerField()

    class Meta:
        ordering = ["id"]
        indexes = [models.Index(fields=["term", "id"], name="announcement_in_order")]

    def __str__(self) -> str:
        return f"{self.kind} {self.row_id}"
