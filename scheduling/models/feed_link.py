from django.conf import settings
from django.db import models

from scheduling.models.base import NAME_LENGTH
from scheduling.models.participant import Participant
from scheduling.models.term import Term


class FeedLink(models.Model):
    """Opens one calendar without signing in. Only its key's digest is kept, and revoking deletes it."""

    term = models.ForeignKey(Term, on_delete=models.CASCADE, related_name="feed_links")
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.CASCADE, related_name="+")
    role = models.CharField(max_length=10, choices=Participant.Role)
    # As the published version had them when the link was made. It follows the row into each later one.
    name = models.CharField(max_length=NAME_LENGTH)
    row_id = models.BigIntegerField(null=True, blank=True)
    # Its maker's: a calendar app does not say which language its owner reads.
    language = models.CharField(max_length=15, blank=True)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name
