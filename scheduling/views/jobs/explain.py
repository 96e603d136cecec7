"""Why a term cannot be timetabled: the live counts, the worker's explanation, and its fixes."""

from math import ceil
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from accounts.access import needs, user_of
from accounts.policy import Right
from scheduling.forms.jobs import ExplainForm
from scheduling.models import Run, Term
from scheduling.services.history.wording import headline
from scheduling.services.jobs.explain import asking, fixing
from scheduling.services.jobs.explain.proofs import proofs_of
from scheduling.views.common import (
    errors_shown_on,
    find_term,
    pause_before_counting,
    refusals_as_messages,
    term_page,
)


@needs(Right.SEE_DRAFTS)
def live_proofs(request: HttpRequest, term_id: int) -> HttpResponse:
    term = find_term(request, term_id)
    return render(request, "scheduling/explain/proofs.html", {"term": term, "findings": proofs_of(term)})


@needs(Right.SEE_DRAFTS, to_write=Right.BUILD)
def explanation(request: HttpRequest, term_id: int) -> HttpResponse:
    term = find_term(request, term_id)
    if request.method != "POST":
        return explanation_page(request, term, term.runs.filter(kind=Run.EXPLAIN).first())
    form = ExplainForm(term, request.POST)
    if form.is_valid():
        with errors_shown_on(form):
            return redirect("run", asking.start_explanation(term, user=user_of(request), **form.values()).pk)
    return explanation_page(request, term, None, form)


def explanation_page(
    request: HttpRequest, term: Term, run: Run | None, form: ExplainForm | None = None
) -> HttpResponse:
    newest = term.timetables.first()
    form = form or ExplainForm(term, initial={"earlier": newest if newest and not newest.complete else None})
    shown = diagnosis_context(run) | {"pause_before_counting": pause_before_counting(term)}
    return term_page(request, term, "explanation", "explain/page.html", form=form, **shown)


def diagnosis_context(run: Run | None) -> dict[str, Any]:
    """What scheduling/explain/diagnosis.html needs. A build must come from `with_explanations`."""
    diagnosis = asking.diagnosis_of(run) if run else None
    if run is None or diagnosis is None:
        return {}
    later = asking.explanation_id_of(run)
    job = run if run.kind == Run.EXPLAIN else Run.objects.get(pk=later) if later else None
    findings = fixing.findings_with_state(job) if job else []
    explained = run.earlier if run.kind == Run.EXPLAIN else getattr(run, "timetable", None)
    return {
        "diagnosis": diagnosis,
        "findings": findings or diagnosis.findings,
        "job": job,
        "explained": explained,
        "build_seconds": ceil(explained.run.options["seconds"]) if explained and explained.run else "",
        "has_applied": any(each["is_fixed"] for each in findings),
        "is_fixed": bool(findings) and all(each["is_fixed"] for each in findings),
        "is_rebuilt": run.term.timetables.filter(revision=run.term.revision, complete=True).exists(),
        "is_outdated": run.is_finished and run.revision != run.term.revision,
    }


@needs(Right.EDIT_LOAD)
@require_POST
def apply_fix(request: HttpRequest, run_id: int, number: int) -> HttpResponse:
    run = get_object_or_404(Run, pk=run_id, kind=Run.EXPLAIN)
    with refusals_as_messages(request):
        messages.success(request, headline(fixing.apply_fix(run, number)))
    return redirect("run", run.pk)


@needs(Right.BUILD)
@require_POST
def check_streams(request: HttpRequest, term_id: int) -> HttpResponse:
    with refusals_as_messages(request):
        asking.start_streams_check(find_term(request, term_id), user=user_of(request))
    return redirect("analysis", term_id)
