"""The jobs that look for proofs with CP-SAT. Only a worker imports this."""

from copy import copy
from time import monotonic

from scheduling.core.check import check
from scheduling.core.explain.diagnosis import explain
from scheduling.core.explain.proposals import propose_fixes
from scheduling.core.explain.storage import dump_fix
from scheduling.core.explain.streams import streams_forcing_blocks
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.timetable_reader import carried_to
from scheduling.services.bridge.timetable_writer import store_timetable
from scheduling.services.jobs.explain.findings import findings_of
from scheduling.services.jobs.explain.fixing import longest_day
from scheduling.services.queue.claims import Claim, Store

# The rest of the time, and whatever is left of this, goes to trying fixes.
SHARE_FOR_THE_CAUSE = 2 / 3


def explain_term(claim: Claim) -> Store:
    run = claim.run
    problem = problem_of(run.term, row_ids=True)
    run.phase, run.result = "explaining", {}
    claim.write(revision=run.term.revision, phase=run.phase, result=run.result)
    verdict = check(problem, carried_to(run.term, run.earlier)) if run.earlier else None
    seconds = run.options["seconds"]
    deadline = monotonic() + seconds
    found = explain(problem, verdict, seconds=seconds * SHARE_FOR_THE_CAUSE, should_stop=claim.should_stop)
    findings = findings_of(problem, found.conflicts)
    run.result = {"findings": findings, "possible": found.timetable is not None}
    if found.conflicts:
        run.phase = "fixing"
        claim.write(phase=run.phase, result=run.result)  # The cause can be read while fixes are tried.
        proposals = propose_fixes(
            problem,
            found.conflicts,
            seconds=deadline - monotonic(),
            should_stop=claim.should_stop,
            longest_day=longest_day(run.term),
        )
        for conflict, finding in zip(found.conflicts, findings, strict=True):
            finding["all_tried"] = conflict not in proposals.unsettled
        for number, (conflict, fix, completes) in enumerate(proposals.found, 1):
            findings[found.conflicts.index(conflict)]["fixes"].append(
                {
                    "number": number,
                    "sentence": fix.sentence(problem),
                    "completes": completes,
                    "fix": dump_fix(fix),
                }
            )
    if (timetable := found.timetable) is None or not run.options.get("keep_found"):
        return lambda: None
    whole = check(problem, timetable)
    return lambda: store_timetable(
        copy(run.term), problem, timetable, whole, run=run, created_by_id=run.created_by_id
    )


def check_streams(claim: Claim) -> Store:
    run = claim.run
    problem = problem_of(run.term, row_ids=True)
    claim.write(revision=run.term.revision)
    found = streams_forcing_blocks(problem, seconds=run.options["seconds"], should_stop=claim.should_stop)
    run.result = {"findings": findings_of(problem, [found] if found else [])}
    return lambda: None
