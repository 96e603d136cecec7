"""Ask for a run, send it to the workers, and stop it."""

import logging
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from celery import current_app
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from kombu.exceptions import OperationalError

from accounts.models import User
from accounts.policy import Right
from scheduling.core.options import Method
from scheduling.core.problem import Problem
from scheduling.core.selection import Selection
from scheduling.models import Run, Term, Timetable
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.load.week_choice import settle_shifting_weeks
from scheduling.services.transactions.authors import require_right
from scheduling.services.transactions.lock import locked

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
    earlier: Timetable | None = None,
    selection: Selection | None = None,
    seed: int | None = None,
    user: User | None = None,
) -> Run:
    """With `earlier`, a repair. With `selection`, those lessons are placed anew and `earlier` is frozen."""
    require_load(term)
    require_own(term, earlier)
    options: dict[str, Any] = {"seconds": seconds, "method": str(method), "first": first}
    if method == Method.NAATS and (earlier or selection):
        raise ValidationError({"method": _("The 1974 procedure always builds a whole timetable afresh.")})
    if earlier:
        options["earlier"] = earlier.pk  # The link to it does not outlast its deletion.
    if selection:
        _require_lessons(cached_problem(term), selection)
        options["selection"] = {name: list(names) for name, names in asdict(selection).items()}
    if not (earlier or selection):
        settle_shifting_weeks(term)
    # The worker is not kept waiting by the explanation of a load that has changed since.
    outdated = term.runs.filter(kind=Run.EXPLAIN, state=Run.State.RUNNING, revision__lt=term.revision)
    outdated.update(stop=Run.Stop.DISCARD)
    return queue_run(term, Run.BUILD, options, earlier=earlier, seed=seed, user=user)


def require_load(term: Term) -> None:
    if not term.elements.filter(active=True).exists():
        raise ValidationError(
            _("There is nothing to build yet: add lessons or upload a load."), code="no_load"
        )


def require_own(term: Term, earlier: Timetable | None) -> None:
    if earlier and earlier.term_id != term.pk:
        raise ValidationError({"earlier": _("That timetable belongs to another term.")})


def _require_lessons(problem: Problem, selection: Selection) -> None:
    for name in selection.unknown(problem):
        raise ValidationError({"selection": _("“%(name)s” is not in this term.") % {"name": name[:80]}})
    if not selection.ids(problem):
        raise ValidationError({"selection": _("Choose a department, group or teacher that has lessons.")})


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

    Without a seed, each build of a term gets the next, so building again gives another timetable.
    """
    require_right(Right.BUILD)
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
            seed=term.runs.filter(kind=Run.BUILD).count() + 1 if seed is None else seed,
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
    require_right(Right.BUILD)
    stop = Run.Stop.KEEP if keep_best else Run.Stop.DISCARD
    runs = Run.objects.filter(pk__in=[run.pk, *run.side_searches.values_list("pk", flat=True)])
    runs.filter(state=Run.State.QUEUED).update(
        state=Run.State.CANCELLED, stop=stop, finished_at=timezone.now()
    )
    runs.filter(state=Run.State.RUNNING).update(stop=stop)
    run.refresh_from_db()
