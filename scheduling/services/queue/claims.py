"""A worker's hold on a run: taking it, showing signs of life, and ending it."""

import logging
from collections.abc import Callable
from time import monotonic, sleep
from typing import Any, ClassVar, Self, TypeVar

from django.conf import settings
from django.db import Error, InterfaceError, OperationalError, close_old_connections, transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from scheduling.core.options import Phase, Progress
from scheduling.models import Run

Store = Callable[[], object]
"""What a job returns. It is called in the transaction that ends the run, and again if that is lost."""

PULSE_SECONDS = 0.5
MOST_POINTS = 240
# How long a finished search waits for the database, in worker timeouts.
LONGEST_OUTAGE = 10

Answer = TypeVar("Answer")

logger = logging.getLogger(__name__)


class Claim:
    """One attempt at a run. Once the run has been given to another worker, its writes have no effect."""

    held: ClassVar[set["Claim"]] = set()
    """The claims of this process, which its `Heartbeat` keeps alive."""

    def __init__(self, run: Run) -> None:
        self.run = run
        self._stopping = False
        self._pulsed_at = 0.0

    @classmethod
    def take(cls, run_id: int) -> Self | None:
        """Of any number of workers that try at once, one gets a claim."""
        now = timezone.now()
        with transaction.atomic():
            taken = Run.objects.filter(pk=run_id, state=Run.State.QUEUED).update(
                state=Run.State.RUNNING,
                attempts=F("attempts") + 1,
                started_at=now,
                heartbeat_at=now,
                phase="",
                curve=[],
            )
            return cls(Run.objects.get(pk=run_id)) if taken else None

    def __enter__(self) -> Self:
        self.held.add(self)
        return self

    def __exit__(self, *_: object) -> None:
        self.held.discard(self)

    def _row(self) -> QuerySet[Run]:
        return Run.objects.filter(pk=self.run.pk, state=Run.State.RUNNING, attempts=self.run.attempts)

    def write(self, **fields: Any) -> bool:
        """Send a heartbeat, with any other fields. Say whether the claim still holds."""
        return bool(self._row().update(heartbeat_at=timezone.now(), **fields))

    def report(self, progress: Progress) -> None:
        """Pass as `on_progress`."""
        self.run.phase = progress.phase
        if progress.phase is not Phase.COMPILING:
            _extend(self.run.curve, [round(progress.seconds, 2), progress.unplaced, progress.cost])
        self._pulse()

    def should_stop(self) -> bool:
        self._pulse()
        return self._stopping

    def _pulse(self) -> None:
        if monotonic() - self._pulsed_at < PULSE_SECONDS:
            return
        try:
            holds = self.write(phase=self.run.phase, curve=self.run.curve)
            self._stopping = not holds or self._row().exclude(stop="").exists()
        except Error as error:  # The search needs no database, so it outlives a restart of one.
            logger.warning("Run %d cannot report its progress: %s", self.run.pk, error)
            close_old_connections()
        self._pulsed_at = monotonic()

    @transaction.atomic
    def finish(self, store: Callable[[], object]) -> None:
        """Store the job's results and mark the run done, both or neither."""
        if not self.write(phase="", curve=self.run.curve, result=self.run.result):
            return
        discarded = self._row().filter(stop=Run.Stop.DISCARD).exists()
        if not discarded:
            store()
        self.write(state=Run.State.CANCELLED if discarded else Run.State.DONE, finished_at=timezone.now())

    def fail(self, cause: str) -> None:
        self.write(state=Run.State.FAILED, error=cause, phase="", finished_at=timezone.now())

    def hand_back(self) -> None:
        """Leave the run to another worker, unless someone has asked it to stop."""
        self._row().exclude(stop="").update(state=Run.State.CANCELLED, phase="", finished_at=timezone.now())
        self.write(state=Run.State.QUEUED, phase="", sent_at=None, handed_back=F("handed_back") + 1)


def despite_outages(step: Callable[[], Answer]) -> Answer:
    """Repeat a step until the database is back, so that its restart does not cost hours of search."""
    deadline = monotonic() + LONGEST_OUTAGE * settings.WORKER_TIMEOUT
    while monotonic() < deadline:
        try:
            return step()
        except (OperationalError, InterfaceError) as error:
            logger.warning("A result waits for the database: %s", error)
            close_old_connections()
            sleep(2 * PULSE_SECONDS)
    return step()


def _extend(curve: list[list[float]], point: list[float]) -> None:
    """Add a point. A level stretch keeps only its ends, and a long curve every other point."""
    if len(curve) > 1 and curve[-2][1:] == curve[-1][1:] == point[1:]:
        curve.pop()
    curve.append(point)
    if len(curve) > MOST_POINTS:
        del curve[1:-1:2]
