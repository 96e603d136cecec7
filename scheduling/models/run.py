from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from scheduling.core.options import Method
from scheduling.models.term import Term


class RunQuerySet(models.QuerySet["Run"]):
    def unfinished(self) -> "RunQuerySet":
        return self.filter(state__in=[Run.State.QUEUED, Run.State.RUNNING])


class Run(models.Model):
    """One job for a worker. This row is the truth about it; a message in the broker is only a hint."""

    class State(models.TextChoices):
        QUEUED = "queued", _("Queued")
        RUNNING = "running", _("Running")
        DONE = "done", _("Done")
        FAILED = "failed", _("Failed")
        CANCELLED = "cancelled", _("Cancelled")

    class Stop(models.TextChoices):
        KEEP = "keep", _("Stop and keep the best so far")
        DISCARD = "discard", _("Cancel")

    BUILD = "build"
    EXPLAIN = "explain"
    SHARE = "share"
    STREAMS = "streams"
    SIDE_SEARCH = "seed"

    term = models.ForeignKey(Term, on_delete=models.CASCADE, related_name="runs")
    # A key of `services.jobs.dispatch.JOBS`.
    kind = models.CharField(max_length=30, default=BUILD)
    # Set on a side search: the build for which it tries another seed.
    parent = models.ForeignKey(
        "self", null=True, blank=True, on_delete=models.CASCADE, related_name="side_searches"
    )
    # The timetable that the job starts from: the one to repair, explain or solve a selection in.
    earlier = models.ForeignKey(
        "scheduling.Timetable", null=True, blank=True, on_delete=models.SET_NULL, related_name="later_runs"
    )
    options = models.JSONField(default=dict, blank=True)
    seed = models.PositiveIntegerField(default=1)
    language = models.CharField(max_length=10, blank=True)

    state = models.CharField(max_length=10, choices=State, default=State.QUEUED)
    stop = models.CharField(max_length=10, choices=Stop, blank=True)
    # How many times it was claimed. Only the latest claim may write to the row.
    attempts = models.PositiveSmallIntegerField(default=0)
    # How many of those claims were given up by a worker that was told to stop. The rest were crashes.
    handed_back = models.PositiveSmallIntegerField(default=0)
    # The revision of the term that it works on.
    revision = models.PositiveIntegerField(default=0)
    phase = models.CharField(max_length=20, blank=True)
    # Points of [seconds, meetings unplaced, cost].
    curve = models.JSONField(default=list, blank=True)
    # Whatever the job found besides a timetable.
    result = models.JSONField(default=dict, blank=True)
    error = models.TextField(blank=True)

    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, null=True, blank=True, on_delete=models.SET_NULL, related_name="+"
    )
    created_at = models.DateTimeField(auto_now_add=True)
    sent_at = models.DateTimeField(null=True, blank=True)
    started_at = models.DateTimeField(null=True, blank=True)
    heartbeat_at = models.DateTimeField(null=True, blank=True)
    finished_at = models.DateTimeField(null=True, blank=True)

    objects = RunQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]
        indexes = [models.Index(fields=["state"], name="run_by_state")]

    def __str__(self) -> str:
        return f"{self.kind} #{self.pk}"

    @property
    def is_by_the_paper(self) -> bool:
        """Whether it runs the 1974 procedure, and not the search."""
        return bool(self.options.get("method") == Method.NAATS)

    @property
    def is_finished(self) -> bool:
        return self.state not in (Run.State.QUEUED, Run.State.RUNNING)
