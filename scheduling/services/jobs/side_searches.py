"""Spread one search over the idle workers: each tries another seed, and the best timetable is kept.

The build's own worker leads. It queues a side search for each idle worker, and alone stores a timetable.
A side search only leaves its meetings in its row, so a lost one costs nothing but its chance.
"""

import logging
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from random import Random
from typing import Any

from django.conf import settings
from django.db import Error
from django.db.models import QuerySet
from django.utils import timezone

from scheduling.core import timetable as core
from scheduling.core.check import check
from scheduling.core.cores import usable_cores
from scheduling.core.options import Method, Options
from scheduling.core.problem import Problem
from scheduling.core.solve import Result, solve
from scheduling.models import Run
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.timetable_reader import core_meeting
from scheduling.services.jobs.booked_times import around_bookings
from scheduling.services.queue import runs, workers
from scheduling.services.queue.claims import PULSE_SECONDS, Claim, Store, despite_outages

# A shorter search would be over before another worker had read the load.
LEAST_SECONDS = 2
MOST_SIDE_SEARCHES = 15

logger = logging.getLogger(__name__)


def solve_with_idle_workers(claim: Claim, problem: Problem, options: Options) -> Result:
    """As `solve`, for the problem that `claim.run.term` was read as. Notes the seeds in the run's result."""
    run = claim.run
    others = run.side_searches.filter(kind=Run.SIDE_SEARCH)
    others.delete()  # Those of an attempt whose worker died.
    spreads = options.method is Method.AUTO and options.earlier is None and options.seconds >= LEAST_SECONDS
    count = min(workers.idle_workers(), MOST_SIDE_SEARCHES) if spreads else 0
    if not count:
        return solve(problem, options, on_progress=claim.report, should_stop=claim.should_stop)

    _queue_side_searches(run, options, count)
    is_beaten = _winner_test(others)
    own = solve(
        problem,
        replace(options, workers=_own_cores(count + 1)),
        on_progress=claim.report,
        should_stop=lambda: claim.should_stop() or is_beaten(),
    )
    entries = {run.seed: _entry(own), **despite_outages(lambda: _collect(others))}
    best = min(entries, key=lambda seed: entries[seed]["rank"])
    run.result |= {"seeds": {seed: entry["rank"] for seed, entry in entries.items()}, "best_seed": best}
    if best == run.seed:
        return own
    rows = entries[best]["meetings"]
    timetable = core.Timetable(tuple(core_meeting(key, *cell, *rooms) for key, cell, *rooms in rows))
    verdict = check(problem, timetable)
    run.curve.append([round(own.search_seconds, 2), sum(verdict.unplaced.values()), verdict.cost])
    return replace(own, timetable=timetable, verdict=verdict, proven_best=entries[best]["proven_best"])


def search_on_the_side(claim: Claim) -> Store:
    """The job of a side search. It ends when its leader's search does, however late it began."""
    run = claim.run
    seconds = run.options["seconds"] - (timezone.now() - run.created_at).total_seconds()
    problem = problem_of(run.term, row_ids=True)
    if seconds > 0 and run.term.stamp == run.options["stamp"]:
        first, cores = run.options["first"], _own_cores(run.options["searchers"])
        options = Options(seconds=seconds, first=first, seed=run.seed, workers=cores)
        posed = around_bookings(run.term, problem)
        result = solve(posed, options, on_progress=claim.report, should_stop=claim.should_stop)
        run.result = _entry(result) | {
            "meetings": result.timetable.meetings,
            "wins": result.proven_best or (first and result.verdict.complete),
        }
    return lambda: None


def _queue_side_searches(run: Run, options: Options, count: int) -> None:
    asked = {
        "seconds": options.seconds,
        "first": options.first,
        "stamp": run.term.stamp,
        "searchers": count + 1,
    }
    # Not the next seeds, which the term's next builds will take.
    for seed in Random(run.seed).sample(range(runs.MOST_SEED), count):
        other = run.side_searches.create(term_id=run.term_id, kind=Run.SIDE_SEARCH, options=asked, seed=seed)
        runs.send_run(other.pk)
    logger.info("Run %d is spread over %d workers", run.pk, count + 1)


def _own_cores(searchers: int) -> int | None:
    """Workers on one machine divide its cores. One that is alone takes them all."""
    sharing = min(searchers, workers.workers_on_this_machine())
    return max(1, usable_cores() // sharing) if sharing > 1 else None


def _entry(result: Result) -> dict[str, Any]:
    """The lowest rank is the best: no fault first, then fewest left out, fewest broken musts, least cost."""
    verdict = result.verdict
    rank = [len(verdict.faults), sum(verdict.unplaced.values()), len(verdict.broken_musts), verdict.cost]
    return {"rank": rank, "proven_best": result.proven_best}


def _winner_test(others: QuerySet[Run]) -> Callable[[], bool]:
    """A test of whether a side search has found all that was asked for. It seldom troubles the database."""
    asked_at = 0.0

    def is_beaten() -> bool:
        nonlocal asked_at
        if time.monotonic() - asked_at >= PULSE_SECONDS:
            asked_at = time.monotonic()
            with suppress(Error):  # The claim's own pulse reports an outage, and reconnects.
                return others.filter(result__wins=True).exists()
        return False

    return is_beaten


def _collect(others: QuerySet[Run]) -> dict[int, dict[str, Any]]:
    """Stop the side searches, and take the results of those that answer in time, by seed."""
    others.filter(state=Run.State.QUEUED).delete()
    others.filter(stop="").update(stop=Run.Stop.KEEP)
    deadline = time.monotonic() + settings.WORKER_TIMEOUT
    while others.filter(state=Run.State.RUNNING).exists() and time.monotonic() < deadline:
        time.sleep(0.1)
    done = others.filter(state=Run.State.DONE).values_list("seed", "result")
    found = {seed: result for seed, result in done if result}
    others.delete()
    return found
