"""How much of a solve's time or work is spent, and whether the caller wants it to stop."""

import time
from collections.abc import Callable

from scheduling.core.options import Options, Phase, Progress

_SECONDS_BETWEEN_REPORTS = 0.2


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

    def report(self, phase: Phase, unplaced: int, cost: Callable[[], float], *, last: bool = False) -> None:
        if last or self.seconds - self._reported >= _SECONDS_BETWEEN_REPORTS:
            self._reported = self.seconds
            self._on_progress(Progress(phase, self._reported, unplaced, cost()))
            self.stopped = self.stopped or (not last and self._should_stop())


class Pace:
    """Sizes the slices of a kernel's work so that each takes a moment, however slow a step is."""

    def __init__(self, budget: Budget, steps: int, seconds: float) -> None:
        self.steps = steps
        self._budget = budget
        self._seconds = seconds

    def run(self, kernel: Callable[[int], None]) -> None:
        began = time.perf_counter()
        kernel(self.steps)
        if not self._budget.counts_steps:
            took = max(time.perf_counter() - began, self._seconds / 2)
            self.steps = max(1, min(round(self.steps * self._seconds / took), 1 << 22))
