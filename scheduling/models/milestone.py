from django.db import models


class Milestone(models.Model):
    """Something that an installation does once, such as loading the sample."""

    name = models.CharField(max_length=100, unique=True)
    reached_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name
