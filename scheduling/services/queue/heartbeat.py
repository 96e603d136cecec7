"""A worker's heartbeat. Each beat also rescues the runs that went astray."""

import logging
from contextlib import suppress
from datetime import datetime, timedelta
from threading import Event, Thread

from django.conf import settings
from django.db import Error, close_old_connections
from django.db.models import Q
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from scheduling.models import Run
from scheduling.services.queue import workers
from scheduling.services.queue.claims import Claim
from scheduling.services.queue.runs import send_run

MOST_ATTEMPTS = 3
ROUNDS_IN_A_TIMEOUT = 10
# A run that has waited for this many rounds while a worker was idle is taken for lost by the broker.
ROUNDS_UNCLAIMED = 3

logger = logging.getLogger(__name__)


class Heartbeat:
    def __init__(self) -> None:
        self._compiling = Event()
        self._leaving = Event()
        self._thread = Thread(target=self._keep, name="heartbeat", daemon=True)
        self._suspects: set[tuple[int, datetime | None]] = set()

    @property
    def _round(self) -> timedelta:
        return timedelta(seconds=settings.WORKER_TIMEOUT / ROUNDS_IN_A_TIMEOUT)

    def start(self) -> None:
        """Also compiles the search in the background, so that the first Build need not."""
        self._compiling.set()
        self._thread.start()
        Thread(target=self._compile, name="compile", daemon=True).start()

    def sign_off(self) -> None:
        """Hand back this worker's run, and say that the worker is gone."""
        self._leaving.set()
        if self._thread.is_alive():
            self._thread.join(settings.WORKER_TIMEOUT)

    def make_round(self) -> None:
        workers.show_up(is_compiling=self._compiling.is_set())
        held = list(Claim.held)
        for claim in held:
            claim.write()
        self._rescue_silent_runs()
        Run.objects.filter(kind=Run.SIDE_SEARCH).exclude(parent__state=Run.State.RUNNING).delete()
        long_ago = timezone.now() - ROUNDS_UNCLAIMED * self._round
        waiting = Run.objects.filter(state=Run.State.QUEUED)
        if not held:  # A busy worker cannot tell a lost message from one that waits its turn.
            for run in waiting.filter(Q(sent_at=None) | Q(sent_at__lt=long_ago)).order_by("pk").only("pk"):
                send_run(run.pk)
        elif waiting.filter(created_at__lt=long_ago).exclude(kind=Run.SIDE_SEARCH).exists():
            # One more seed matters less than someone's own run.
            own = Run.objects.filter(pk__in=[claim.run.pk for claim in held])
            own.filter(kind=Run.SIDE_SEARCH, stop="").update(stop=Run.Stop.KEEP)

    def _rescue_silent_runs(self) -> None:
        """After an outage of the database all runs look silent, so each gets one more round to answer."""
        limit = timezone.now() - timedelta(seconds=settings.WORKER_TIMEOUT)
        silent = list(Run.objects.filter(state=Run.State.RUNNING, heartbeat_at__lt=limit))
        for run in silent:
            if (run.pk, run.heartbeat_at) in self._suspects:
                _rescue(run)
        self._suspects = {(run.pk, run.heartbeat_at) for run in silent}

    def _keep(self) -> None:
        while not self._leaving.is_set():
            try:
                close_old_connections()
                self.make_round()
            except Error as error:
                logger.warning("The heartbeat cannot use the database: %s", error)
            except Exception:  # The heartbeat must be there when whatever failed works again.
                logger.exception("The heartbeat missed a round")
            self._leaving.wait(self._round.total_seconds())
        with suppress(Error):
            for claim in list(Claim.held):
                claim.hand_back()
            workers.leave()

    def _compile(self) -> None:
        try:
            from scheduling.core.solve import compile_search

            compile_search()
        except Exception:
            logger.exception("The search could not be compiled ahead")
        finally:
            self._compiling.clear()


def _rescue(run: Run) -> None:
    still_silent = Run.objects.filter(pk=run.pk, state=Run.State.RUNNING, heartbeat_at=run.heartbeat_at)
    if run.stop or run.kind == Run.SIDE_SEARCH:
        still_silent.update(state=Run.State.CANCELLED, phase="", finished_at=timezone.now())
    elif run.attempts - run.handed_back >= MOST_ATTEMPTS:
        with translation.override(run.language or settings.LANGUAGE_CODE):
            cause = _("The worker died each time that it tried this run. It may have too little memory.")
        if still_silent.update(state=Run.State.FAILED, phase="", error=cause, finished_at=timezone.now()):
            logger.error("Run %d has failed: it lost its worker %d times", run.pk, MOST_ATTEMPTS)
    elif still_silent.update(state=Run.State.QUEUED, phase="", sent_at=None):
        logger.warning("Run %d lost its worker and is queued again", run.pk)
