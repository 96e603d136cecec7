"""How much of a solve's time or work is spent, and whether the caller wants it to stop."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from scheduling.core.options import Options, Phase, Progress
from scheduling.core.rules.base import WEIGHT_SCALE

_SECONDS_BETWEEN_REPORTS = 0.2
_SECONDS_A_SLICE = 0.01
_USUAL_STEPS_A_SECOND = 2_000_000


class Budget:
    def __init__(
        self, options: Options, on_progress: Callable[[Progress], None], should_stop: Callable[[], bool]
    ) -> None:
        self.stopped = False
        self.steps = 0
        self._options = options
        self._on_progress = on_progress
        self._should_stop = should_stop
        self._began = time.perf_counter()
        self._reported = -_SECONDS_BETWEEN_REPORTS
        self._best = Progress(Phase.PLACING, 0, 0, 0)

    @property
    def counts_steps(self) -> bool:
        """Whether the clock must have no say, so that the result can be repeated."""
        return self._options.steps is not None

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._began

    @property
    def spent(self) -> float:
        """The share that is gone; 1 or more when it is time to stop."""
        limit = self._options.seconds if self._options.steps is None else self._options.steps
        if self.stopped or limit <= 0:
            return 1
        return (self.steps if self.counts_steps else self.seconds) / limit

    @property
    def steps_left(self) -> float:
        """With a limit of time, this is a guess."""
        steps = self._options.steps
        return (1 - self.spent) * (self._options.seconds * _USUAL_STEPS_A_SECOND if steps is None else steps)

    def allowance(self, steps: int) -> "Budget":
        """A budget of steps for one short job. It also ends when this one does."""

        def is_over() -> bool:
            self.report(Phase.PLACING, 0)
            return self.spent >= 1

        return Budget(replace(self._options, steps=steps), lambda _progress: None, is_over)

    def report(self, phase: Phase, unplaced: int, cost: int = 0) -> None:
        # A repair places afresh in each round, but its best timetable never goes back to that phase.
        if phase is Phase.IMPROVING or self._best.phase is Phase.PLACING:
            self._best = Progress(phase, 0, unplaced, cost / WEIGHT_SCALE)
        if self.seconds - self._reported >= _SECONDS_BETWEEN_REPORTS:
            self._reported = self.seconds
            self._on_progress(self._best._replace(seconds=self._reported))
            self.stopped = self.stopped or self._should_stop()


class Pace:
    """Sizes the slices of a kernel's work so that each takes a moment, however slow a step is."""

    def __init__(self, budget: Budget, steps: int) -> None:
        self._steps = steps
        self._budget = budget

    @contextmanager
    def slice(self) -> Iterator[int]:
        began = time.perf_counter()
        yield self._steps
        if not self._budget.counts_steps:
            took = max(time.perf_counter() - began, _SECONDS_A_SLICE / 2)
            self._steps = max(1, min(round(self._steps * _SECONDS_A_SLICE / took), 1 << 22))
