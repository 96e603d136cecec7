"""The job behind Build, Repair and the solving of a selection."""

from copy import copy
from dataclasses import replace

from django.utils.translation import gettext as _

from scheduling.core.check import check
from scheduling.core.comparison import compare, lessons_as_held
from scheduling.core.errors import InputError
from scheduling.core.naats import as_in_the_paper
from scheduling.core.options import Method, Options
from scheduling.core.problem import Problem
from scheduling.core.proofs.counts import quick_proofs
from scheduling.core.solve import Result
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.renaming import lessons_named_as_in
from scheduling.services.bridge.timetable_reader import carried_to
from scheduling.services.bridge.timetable_writer import store_timetable
from scheduling.services.jobs.booked_times import around_bookings
from scheduling.services.jobs.explain.asking import explain_build
from scheduling.services.jobs.explain.findings import findings_of
from scheduling.services.jobs.selections import solve_selection
from scheduling.services.jobs.side_searches import solve_with_idle_workers
from scheduling.services.queue.claims import Claim, Store
from scheduling.services.versions.discussion import carry_comments


def build(claim: Claim) -> Store:
    run = claim.run
    if "earlier" in run.options and run.earlier is None:
        raise InputError(_("The timetable to start from has been deleted."))
    problem = problem_of(run.term, row_ids=True)
    claim.write(revision=run.term.revision)
    options = Options(
        seconds=run.options["seconds"],
        first=run.options.get("first", False),
        method=Method(run.options.get("method", Method.AUTO)),
        seed=run.seed,
        earlier=carried_to(run.term, run.earlier) if run.earlier else None,
    )
    as_they_were = None
    if run.earlier:
        as_they_were = lessons_named_as_in(run.term, run.earlier, lessons_as_held(problem_of(run.earlier)))
    if options.method is Method.NAATS:
        problem = as_in_the_paper(problem)
    if "selection" in run.options:
        result, is_solved = solve_selection(claim, problem, options)
    else:
        posed = problem if options.method is Method.NAATS else around_bookings(run.term, problem)
        result = solve_with_idle_workers(claim, posed, options)
        is_solved = result.verdict.complete
        is_best = result.proven_best and posed is problem
        result = replace(result, verdict=check(problem, result.timetable), proven_best=is_best)
    run.result |= {"search_seconds": result.search_seconds, "proven_best": result.proven_best}
    if options.earlier is not None:
        run.result["changes"] = compare(problem, options.earlier, result.timetable, as_they_were).summary()
    if not is_solved:
        run.result["findings"] = findings_of(problem, quick_proofs(problem))
    # Whoever stopped the search wants no more waiting, and the 1974 procedure ignores every rule.
    is_plain = result.stopped or options.method is Method.NAATS or run.result.get("blocked")
    return _draft(claim, problem, result, explain=not (is_solved or is_plain))


def _draft(claim: Claim, problem: Problem, result: Result, *, explain: bool) -> Store:
    """`result` is judged against the whole problem that `claim.run.term` was read as."""
    run = claim.run
    fields = {"run": run, "based_on": run.earlier, "created_by_id": run.created_by_id}

    def store() -> None:
        # Storing reads the term afresh, and a second try must still see it as the search did.
        stored = store_timetable(copy(run.term), problem, result.timetable, result.verdict, **fields)
        carry_comments(stored)
        if explain:
            explain_build(run, stored)

    return store
