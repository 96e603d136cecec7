from django.db import models


class Worker(models.Model):
    """A worker process's own heartbeat."""

    name = models.CharField(max_length=300, unique=True)
    seen_at = models.DateTimeField()
    is_compiling = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.name
