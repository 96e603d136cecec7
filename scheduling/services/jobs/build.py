"""The job behind Build, Repair and the solving of a selection."""

from copy import copy
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from scheduling.core import timetable as core
from scheduling.core.check import check
from scheduling.core.comparison import compare
from scheduling.core.errors import InputError
from scheduling.core.naats import as_in_the_paper
from scheduling.core.options import Method, Options
from scheduling.core.problem import Problem
from scheduling.core.proofs.counts import quick_proofs
from scheduling.core.selection import Selection, frozen_around
from scheduling.core.solve import Result, solve
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.timetable_reader import carried_to
from scheduling.services.bridge.timetable_writer import store_timetable
from scheduling.services.jobs.explain.asking import explain_build
from scheduling.services.jobs.explain.findings import findings_of
from scheduling.services.jobs.side_searches import solve_with_idle_workers
from scheduling.services.queue.claims import Claim, Store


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
    if options.method is Method.NAATS:
        problem = as_in_the_paper(problem)
    if "selection" in run.options:
        result = _solve_selection(claim, problem, options)
    else:
        result = solve_with_idle_workers(claim, problem, options)
    run.result |= {"search_seconds": result.search_seconds, "proven_best": result.proven_best}
    if options.earlier is not None:
        run.result["changes"] = _changes(problem, options.earlier, result.timetable)
    if not result.verdict.complete:
        run.result["findings"] = findings_of(problem, quick_proofs(problem))
    # Whoever stopped the search wants no more waiting, and the 1974 procedure ignores every rule.
    needs_explaining = not (result.verdict.complete or result.stopped or options.method is Method.NAATS)
    return _checked_draft(claim, problem, result.timetable, explain=needs_explaining)


def _solve_selection(claim: Claim, problem: Problem, options: Options) -> Result:
    """The verdict is on the selection and the frozen lessons. It does not miss those that wait their turn."""
    lists = {name: tuple(names) for name, names in claim.run.options["selection"].items()}
    posed = frozen_around(problem, Selection(**lists).ids(problem), options.earlier or core.Timetable())
    afresh = replace(options, earlier=None)
    return solve(posed, afresh, on_progress=claim.report, should_stop=claim.should_stop)


def _changes(problem: Problem, before: core.Timetable, after: core.Timetable) -> dict[str, Any]:
    comparison = compare(problem, before, after)
    added = sum(each.before is None for each in comparison.changes)
    removed = sum(each.after is None for each in comparison.changes)
    return {
        "moved": comparison.moved,
        "rehoused": len(comparison.changes) - comparison.moved - added - removed,
        "added": added,
        "removed": removed,
        "teachers": comparison.teachers,
        "groups": comparison.groups,
        "rooms": comparison.rooms,
    }


def _checked_draft(claim: Claim, problem: Problem, timetable: core.Timetable, *, explain: bool) -> Store:
    """Check a result against the whole problem that `claim.run.term` was read as, ready to be stored."""
    run = claim.run
    verdict = check(problem, timetable)
    fields = {"run": run, "based_on": run.earlier, "created_by_id": run.created_by_id}

    def store() -> None:
        # Storing reads the term afresh, and a second try must still see it as the search did.
        stored = store_timetable(copy(run.term), problem, timetable, verdict, **fields)
        if explain:
            explain_build(run, stored)

    return store
