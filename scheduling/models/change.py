"""A term's history: each change, with enough of the rows that it touched to take it back."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from scheduling.models.term import Term


class Change(models.Model):
    term = models.ForeignKey(Term, on_delete=models.CASCADE, related_name="changes")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, null=True, on_delete=models.SET_NULL, related_name="+")
    # The user's name at the time, which outlasts their account.
    author = models.TextField(blank=True)
    made_at = models.DateTimeField(default=timezone.now)
    # An untranslated sentence and its values, so that each reader gets their own language. May be empty.
    title = models.TextField(blank=True)
    values = models.JSONField(default=dict)
    # How many rows of each table were added, changed and removed: {"lessonelement": {"added": 3}}.
    counts = models.JSONField(default=dict)
    # The first few of those rows, as they are stored in `ChangedRow`, for a list to show.
    sample = models.JSONField(default=list)
    outdates = models.BooleanField(default=True)
    undoes = models.OneToOneField("self", null=True, on_delete=models.CASCADE, related_name="undone_by")
    # The ordinary change at the start of a chain of undoing and redoing.
    origin = models.ForeignKey("self", null=True, on_delete=models.CASCADE, related_name="reversals")
    is_redo = models.BooleanField(default=False)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"#{self.pk}"

    @property
    def is_undo(self) -> bool:
        return self.origin_id is not None and not self.is_redo


class ChangedRow(models.Model):
    """An added or removed row in full; of any other, the fields that differ."""

    class Action(models.TextChoices):
        ADDED = "added"
        CHANGED = "changed"
        REMOVED = "removed"
        # Only its place in the order of entry changed.
        MOVED = "moved"

    change = models.ForeignKey(Change, on_delete=models.CASCADE, related_name="rows")
    table = models.CharField(max_length=20)
    row_id = models.BigIntegerField(db_index=True)
    action = models.CharField(max_length=10, choices=Action)
    label = models.TextField(blank=True)
    before = models.JSONField(default=dict)
    after = models.JSONField(default=dict)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.label
