"""Ask a worker for an explanation, and read what is known of why a timetable is incomplete."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

from django.db.models import OuterRef, QuerySet, Subquery, TextChoices
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.models import User
from scheduling.core.naats import why_incomplete
from scheduling.models import Run, Term, Timetable
from scheduling.services.jobs.explain.findings import Finding
from scheduling.services.queue.runs import queue_run, require_load, require_own

USUAL_SECONDS = 30
MOST_SECONDS = 30 * 60
# What follows a build takes as long as its search did, within these bounds.
LEAST_AFTER_BUILD, MOST_AFTER_BUILD = 10, 60
STREAMS_SECONDS = 20

Runs = TypeVar("Runs", bound=QuerySet[Run])


class Outcome(TextChoices):
    IMPOSSIBLE = "impossible", gettext_lazy("Proved impossible")
    POSSIBLE = "possible", gettext_lazy("A complete timetable exists")
    NOT_FOUND = "not_found", gettext_lazy("Not found in the time given")


@dataclass(frozen=True)
class Diagnosis:
    findings: Sequence[Finding] = ()
    possible: bool = False
    is_open: bool = False
    """The worker is still looking, or was not let finish."""
    in_the_way: Sequence[str] = ()
    """The frozen lessons that keep a selection from being placed, in sentences."""
    unsearched: str = ""
    """For a result of the 1974 procedure, which was no search and so did not fail: what it lacks."""

    @property
    def outcome(self) -> Outcome | None:
        """`None` while nothing is known."""
        if self.findings:
            return Outcome.IMPOSSIBLE
        if self.possible:
            return Outcome.POSSIBLE
        return None if self.is_open else Outcome.NOT_FOUND

    @property
    def reasons(self) -> list[str]:
        if self.in_the_way and not self.findings:
            return list(self.in_the_way)
        match self.outcome:
            case Outcome.POSSIBLE:
                return [_("A complete timetable exists: one was found while looking for a proof.")]
            case Outcome.NOT_FOUND:
                return [
                    _("No complete timetable was found in the time given, and none was proved impossible.")
                ]
        return [finding["sentence"] for finding in self.findings]


def start_explanation(
    term: Term, *, earlier: Timetable | None = None, seconds: float = USUAL_SECONDS, user: User | None = None
) -> Run:
    """Explain the term as it is now. The search begins around what `earlier` leaves out."""
    require_load(term)
    require_own(term, earlier)
    return queue_run(term, Run.EXPLAIN, {"seconds": seconds}, earlier=earlier, user=user)


def explain_build(build: Run, timetable: Timetable) -> Run:
    seconds = min(max(build.options["seconds"], LEAST_AFTER_BUILD), MOST_AFTER_BUILD)
    options = {"seconds": seconds, "keep_found": not build.earlier_id and "selection" not in build.options}
    return queue_run(timetable.term, Run.EXPLAIN, options, earlier=timetable, user=build.created_by)


def start_streams_check(term: Term, *, user: User | None = None) -> Run:
    require_load(term)
    return queue_run(term, Run.STREAMS, {"seconds": STREAMS_SECONDS}, user=user)


def with_explanations(runs: Runs) -> Runs:
    """Add what `diagnosis_of` reads. An explanation of a later load says nothing about a build."""
    latest = Run.objects.filter(
        kind=Run.EXPLAIN, earlier=OuterRef("timetable"), revision=OuterRef("revision")
    )[:1]
    return runs.select_related("timetable").annotate(
        explanation_id=Subquery(latest.values("pk")),
        explanation_state=Subquery(latest.values("state")),
        explanation_result=Subquery(latest.values("result")),
    )


def explanation_id_of(build: Run) -> int | None:
    return getattr(build, "explanation_id", None)


def diagnosis_of(run: Run) -> Diagnosis | None:
    """For an explanation, or for a build from `with_explanations` that fell short. Otherwise `None`."""
    if run.kind == Run.EXPLAIN:
        found, is_open = run.result, run.state != Run.State.DONE
    elif run.kind == Run.BUILD and run.state == Run.State.DONE and "findings" in run.result:
        later = getattr(run, "explanation_result", None) or {}
        found = later if later.get("findings") or later.get("possible") else run.result
        is_open = getattr(run, "explanation_state", None) in (Run.State.QUEUED, Run.State.RUNNING)
        if run.is_by_the_paper and explanation_id_of(run) is None and not found["findings"]:
            left_out = hasattr(run, "timetable") and run.timetable.unplaced > 0
            return Diagnosis(unsearched=why_incomplete(left_out=left_out))
    else:
        return None
    in_the_way = run.result["in_the_way"] if run.result.get("blocked") else ()
    return Diagnosis(found.get("findings", ()), found.get("possible", False), is_open, in_the_way)
