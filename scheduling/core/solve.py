"""The one entry point of the solver."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from dataclasses import dataclass

from scheduling.core import naats
from scheduling.core.check import Verdict, check
from scheduling.core.options import Method, Options, Phase, Progress
from scheduling.core.problem import Problem
from scheduling.core.search.budget import Budget
from scheduling.core.timetable import Timetable


@dataclass(frozen=True)
class Result:
    timetable: Timetable
    verdict: Verdict
    search_seconds: float
    stopped: bool = False
    """The caller stopped it. The timetable is the best that had been found."""
    proven_best: bool = False
    """No timetable costs less, so the search ended early."""


def solve(
    problem: Problem,
    options: Options | None = None,
    *,
    on_progress: Callable[[Progress], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Result:
    """Build a timetable. Both callbacks are called a few times a second, in the caller's thread."""
    options = options or Options()
    on_progress = on_progress or (lambda _progress: None)
    should_stop = should_stop or (lambda: False)
    if options.method is Method.NAATS:
        budget = Budget(options, on_progress, should_stop)
        timetable = naats.place(problem, options.group_sets)
        seconds = budget.seconds
        return Result(timetable, check(naats.as_in_the_paper(problem), timetable), seconds)
    if not problem.elements or not _wait_until_compiled(problem, on_progress, should_stop):
        return Result(Timetable(), check(problem, Timetable()), 0, stopped=bool(problem.elements))

    # Numba takes a while to import, and only this method needs it.
    from scheduling.core.search.encode.model import Encoding
    from scheduling.core.search.run import run_search

    model = Encoding(problem, options.earlier)
    budget = Budget(options, on_progress, should_stop)
    timetable, at_lower_bound = run_search(model, options, budget)
    seconds = budget.seconds
    verdict = check(problem, timetable)
    on_progress(Progress(Phase.IMPROVING, seconds, sum(verdict.unplaced.values()), verdict.cost))
    return Result(timetable, verdict, seconds, budget.stopped, at_lower_bound and verdict.complete)


def compile_search() -> None:
    """Compile the search now, so that no solve has to wait for it."""
    from scheduling.core.search import compiling

    compiling.compile_search()


def search_is_compiled() -> bool:
    from scheduling.core.search.native.cache import cache_folder

    return (cache_folder() / "compiled").exists()


def _wait_until_compiled(
    problem: Problem, on_progress: Callable[[Progress], None], should_stop: Callable[[], bool]
) -> bool:
    """False if the caller stopped waiting. The compiling then goes on in the background."""
    if search_is_compiled():
        compile_search()
        return True
    compiled: Future[None] = Future()

    def compile_and_tell() -> None:
        try:
            compile_search()
        except Exception as error:  # noqa: BLE001
            compiled.set_exception(error)
        else:
            compiled.set_result(None)

    threading.Thread(target=compile_and_tell, daemon=True).start()
    while not compiled.done():
        on_progress(Progress(Phase.COMPILING, 0, sum(element.count for element in problem.elements), 0))
        if should_stop():
            return False
        wait([compiled], timeout=0.2)
    compiled.result()
    return True
