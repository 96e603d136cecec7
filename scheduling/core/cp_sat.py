"""Running CP-SAT within a time limit, in a way that can be cancelled."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from enum import Enum, auto
from time import monotonic
from typing import Self, TypeVar

from ortools.sat.python import cp_model

Item = TypeVar("Item")

_POLL_SECONDS = 0.1


class Answer(Enum):
    POSSIBLE = auto()
    IMPOSSIBLE = auto()
    UNKNOWN = auto()


class OutOfTimeError(Exception):
    pass


class CpSatBudget:
    """`should_stop` is only ever called in the caller's thread, so it may use a database."""

    def __init__(self, seconds: float, should_stop: Callable[[], bool] | None = None) -> None:
        self._deadline = monotonic() + seconds
        self._should_stop = should_stop
        self._next_poll = 0.0
        self.cancelled = False

    @property
    def left(self) -> float:
        return 0 if self.spent() else max(0, self._deadline - monotonic())

    def spent(self) -> bool:
        now = monotonic()
        if self._should_stop and not self.cancelled and now >= self._next_poll:
            self._next_poll = now + _POLL_SECONDS
            self.cancelled = self._should_stop()
        return self.cancelled or now >= self._deadline

    def while_it_lasts(self, items: Iterable[Item]) -> Iterator[Item]:
        for item in items:
            if self.spent():
                raise OutOfTimeError
            yield item

    def share(self, fraction: float) -> Self:
        return type(self)(self.left * fraction, self.spent)

    def run(self, model: cp_model.CpModel, *, thorough: bool = False) -> tuple[Answer, cp_model.CpSolver]:
        """A plain search finds timetables soonest. A `thorough` one also counts, by linear programming."""
        solver = cp_model.CpSolver()
        if self.spent():
            return Answer.UNKNOWN, solver
        settings = solver.parameters
        settings.max_time_in_seconds = self.left
        settings.num_workers = 1
        settings.catch_sigint_signal = False
        settings.linearization_level = 2 if thorough else 0
        if not thorough:
            settings.cp_model_probing_level = settings.symmetry_level = 0
            settings.max_presolve_iterations = 1
        with ThreadPoolExecutor(1) as thread:
            running = thread.submit(solver.solve, model)
            try:
                while wait([running], _POLL_SECONDS).not_done and not self.spent():
                    pass
            finally:
                # `stop_search` does nothing before the solve starts, so it is repeated until it tells.
                while not running.done():
                    solver.stop_search()
                    wait([running], _POLL_SECONDS)
        if running.result() in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return Answer.POSSIBLE, solver
        return Answer.IMPOSSIBLE if running.result() == cp_model.INFEASIBLE else Answer.UNKNOWN, solver
