"""The job behind Build."""

from copy import copy

from scheduling.core import timetable as core
from scheduling.core.check import check
from scheduling.core.naats import as_in_the_paper
from scheduling.core.options import Method, Options
from scheduling.core.problem import Problem
from scheduling.services.claims import Claim
from scheduling.services.jobs import Store
from scheduling.services.problems import problem_of
from scheduling.services.seeds import solve_with_idle_workers
from scheduling.services.timetables import core_timetable, store_timetable


def build(claim: Claim) -> Store:
    run = claim.run
    problem = problem_of(run.term, row_ids=True)
    claim.write(revision=run.term.revision)
    options = Options(
        seconds=run.options["seconds"],
        first=run.options.get("first", False),
        method=Method(run.options.get("method", Method.AUTO)),
        seed=run.seed,
        earlier=core_timetable(run.earlier) if run.earlier else None,
    )
    if options.method is Method.NAATS:
        problem = as_in_the_paper(problem)
    result = solve_with_idle_workers(claim, problem, options)
    run.result |= {"search_seconds": result.search_seconds, "proven_best": result.proven_best}
    return checked_draft(claim, problem, result.timetable)


def checked_draft(claim: Claim, problem: Problem, timetable: core.Timetable) -> Store:
    """Check a result against the whole problem that `claim.run.term` was read as, ready to be stored."""
    run = claim.run
    verdict = check(problem, timetable)
    fields = {"run": run, "based_on": run.earlier, "created_by_id": run.created_by_id}
    # Storing reads the term afresh, and a second try must still see it as the search did.
    return lambda: store_timetable(copy(run.term), problem, timetable, verdict, **fields)
