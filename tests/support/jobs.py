"""A worker's part, played in the test's own process."""

from scheduling.models import Run
from scheduling.services.jobs.dispatch import execute_run


def worked(run):
    """Do the run, and then whatever it has queued."""
    while waiting := Run.objects.filter(state=Run.State.QUEUED).last():
        execute_run(waiting.pk)
    errors = list(Run.objects.exclude(error="").values_list("error", flat=True))
    assert not errors, errors
    run.refresh_from_db()
    return run
