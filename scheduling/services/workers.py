"""The watch that each worker keeps: its own heartbeat, and the rescue of runs that went astray."""

import atexit
import logging
import os
import socket
from contextlib import suppress
from datetime import timedelta
from threading import Event, Thread

from django.conf import settings
from django.db import DatabaseError, close_old_connections
from django.db.models import Q
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from scheduling.models import Run, Worker
from scheduling.services.claims import Claim
from scheduling.services.runs import send_run

ROUND_SECONDS = 3
SILENCE = timedelta(seconds=30)
"""A run or worker that has given no sign of life for this long is taken for dead."""
UNCLAIMED = timedelta(seconds=10)
"""A run that has waited this long while a worker was idle is taken for lost by the broker."""
MOST_ATTEMPTS = 3

logger = logging.getLogger(__name__)
_compiling = Event()
_leaving = Event()


def keep_watch() -> None:
    """Start the watch, and compile the search so that the first Build need not. Returns at once."""
    _compiling.set()
    watch = Thread(target=_watch, name="watch", daemon=True)
    watch.start()
    atexit.register(watch.join, ROUND_SECONDS)  # Time to sign off.
    Thread(target=_compile, name="compile", daemon=True).start()


def sign_off() -> None:
    """Have the watch hand back this worker's run and say that it is gone. Safe in a signal handler."""
    _leaving.set()


def worker_is_alive() -> bool:
    return Worker.objects.filter(seen_at__gte=timezone.now() - SILENCE).exists()


def search_is_compiling() -> bool:
    return Worker.objects.filter(seen_at__gte=timezone.now() - SILENCE, is_compiling=True).exists()


def make_round() -> None:
    now = timezone.now()
    Worker.objects.update_or_create(
        name=_own_name(), defaults={"seen_at": now, "is_compiling": _compiling.is_set()}
    )
    Worker.objects.filter(seen_at__lt=now - timedelta(days=1)).delete()
    held = list(Claim.held)
    for claim in held:
        claim.write()
    _rescue_silent_runs()
    if not held:  # A busy worker cannot tell a lost message from one that waits its turn.
        lost = Q(sent_at=None) | Q(sent_at__lt=now - UNCLAIMED)
        for run_id in (
            Run.objects.filter(lost, state=Run.State.QUEUED).order_by("pk").values_list("pk", flat=True)
        ):
            send_run(run_id)


def _rescue_silent_runs() -> None:
    now = timezone.now()
    silent = Run.objects.filter(state=Run.State.RUNNING, heartbeat_at__lt=now - SILENCE)
    for run in silent:
        still_silent = silent.filter(pk=run.pk)
        if run.stop:
            still_silent.update(state=Run.State.CANCELLED, phase="", finished_at=now)
        elif run.attempts >= MOST_ATTEMPTS:
            with translation.override(run.language or settings.LANGUAGE_CODE):
                cause = _("The worker died each time that it tried this run. It may have too little memory.")
            still_silent.update(state=Run.State.FAILED, phase="", error=cause, finished_at=now)
        elif still_silent.update(state=Run.State.QUEUED, phase="", sent_at=None):
            logger.warning("Run %d lost its worker and is queued again", run.pk)


def _own_name() -> str:
    return f"{socket.gethostname()}:{os.getpid()}"


def _watch() -> None:
    while not _leaving.is_set():
        try:
            close_old_connections()
            make_round()
        except Exception:  # Whatever is down may come back, and the watch must be there when it does.
            logger.exception("The watch missed a round")
        _leaving.wait(ROUND_SECONDS)
    with suppress(DatabaseError):
        for claim in list(Claim.held):
            claim.write(state=Run.State.QUEUED, phase="", sent_at=None)
        Worker.objects.filter(name=_own_name()).delete()


def _compile() -> None:
    try:
        from scheduling.core.solve import compile_search

        compile_search()
    except Exception:
        logger.exception("The search could not be compiled ahead")
    finally:
        _compiling.clear()
