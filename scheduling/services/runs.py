"""Ask for a run, send it to the workers, and stop it."""

import logging
from collections.abc import Mapping
from typing import Any

from celery import current_app
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from kombu.exceptions import OperationalError

from accounts.models import User
from scheduling.core.options import Method
from scheduling.models import Run, Term, Timetable
from scheduling.services.changes import locked

TASK = "scheduling.execute_run"
USUAL_SECONDS = 30
LEAST_SECONDS = 0.1
MOST_SECONDS = 4 * 60 * 60
MOST_SEED = 2**31 - 1

logger = logging.getLogger(__name__)


def start_build(
    term: Term,
    *,
    seconds: float = USUAL_SECONDS,
    method: Method = Method.AUTO,
    first: bool = False,
    seed: int | None = None,
    user: User | None = None,
) -> Run:
    if not term.elements.filter(active=True).exists():
        raise ValidationError(
            _("There is nothing to build yet: add lessons or upload a load."), code="no_load"
        )
    options = {"seconds": seconds, "method": str(method), "first": first}
    return queue_run(term, Run.BUILD, options, seed=seed, user=user)


def queue_run(
    term: Term,
    kind: str,
    options: Mapping[str, Any],
    *,
    earlier: Timetable | None = None,
    parent: Run | None = None,
    seed: int | None = None,
    user: User | None = None,
) -> Run:
    """Queue a job. If the very same job is waiting or under way, that one is returned instead.

    Without a seed, each run of a term gets the next, so building again gives another timetable.
    """
    with locked(term):
        for run in term.runs.unfinished().filter(kind=kind, earlier=earlier, parent=parent, stop=""):
            current = run.state == Run.State.QUEUED or run.revision == term.revision
            if current and run.options == options and seed in (None, run.seed):
                return run
        run = term.runs.create(
            kind=kind,
            options=options,
            earlier=earlier,
            parent=parent,
            seed=term.runs.exclude(kind=Run.SEED).count() + 1 if seed is None else seed,
            revision=term.revision,
            language=translation.get_language() or "",
            created_by=user,
        )
        transaction.on_commit(lambda: send_run(run.pk))
    return run


def send_run(run_id: int) -> None:
    """Tell the workers. If the broker is down the run stays queued, and an idle worker sends it again."""
    try:
        current_app.send_task(TASK, args=[run_id])
    except (OperationalError, OSError) as error:
        logger.warning("Run %d waits for the broker: %s", run_id, type(error).__name__)
    else:
        Run.objects.filter(pk=run_id).update(sent_at=timezone.now())


@transaction.atomic
def stop_run(run: Run, *, keep_best: bool) -> None:
    """Cancel a queued run at once; ask the worker to end a running one. A finished run stays as it is."""
    stop = Run.Stop.KEEP if keep_best else Run.Stop.DISCARD
    runs = Run.objects.filter(pk__in=[run.pk, *run.shares.values_list("pk", flat=True)])
    runs.filter(state=Run.State.QUEUED).update(
        state=Run.State.CANCELLED, stop=stop, finished_at=timezone.now()
    )
    runs.filter(state=Run.State.RUNNING).update(stop=stop)
    run.refresh_from_db()
