"""Build a timetable, and watch or stop the run."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from accounts.access import registrar_required, staff_required, user_of
from scheduling.forms.runs import BuildForm
from scheduling.models import Run
from scheduling.services import runs, workers
from scheduling.views.charts import cost_curve
from scheduling.views.common import errors_shown_on, find_term, page_of, term_page


def run_context(run: Run | None) -> dict[str, Any]:
    """What scheduling/runs/status.html needs."""
    if run is None:
        return {}
    waiting = run.state == Run.State.QUEUED
    seconds = run.options.get("seconds", 0)
    return {
        "run": run,
        "curve": cost_curve(run.curve, 0 if run.is_finished else seconds),
        "latest": dict(zip(("seconds", "unplaced", "cost"), run.curve[-1], strict=True))
        if run.curve
        else None,
        "no_worker": not run.is_finished and not workers.worker_is_alive(),
        "no_broker": waiting and run.sent_at is None and not run.attempts,
        "searchers": 1 + run.shares.filter(kind=Run.SEED, state=Run.State.RUNNING).count(),
        "compiling": run.phase == "compiling" or (waiting and workers.search_is_compiling()),
    }


@registrar_required
def build(request: HttpRequest, term_id: int) -> HttpResponse:
    term = find_term(request, term_id)
    form = BuildForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        with errors_shown_on(form):
            runs.start_build(term, user=user_of(request), **form.cleaned_data)
            return redirect("build", term.pk)
    builds = term.runs.filter(parent=None, kind=Run.BUILD).select_related("timetable", "created_by")
    return term_page(
        request,
        term,
        "build",
        "runs/build.html",
        form=form,
        page=page_of(request, builds.defer("curve", "result"), 20),
        worker_is_alive=workers.worker_is_alive(),
        compiling_ahead=workers.search_is_compiling(),
        **run_context(builds.unfinished().last() or builds.first()),
    )


@staff_required
def run_status(request: HttpRequest, run_id: int) -> HttpResponse:
    """Polled while the run lasts. Its end reloads the page, since more than the status has changed."""
    run = get_object_or_404(Run, pk=run_id)
    if not request.headers.get("HX-Request"):
        return term_page(request, run.term, "build", "runs/run.html", **run_context(run))
    if run.is_finished:
        return HttpResponseClientRefresh()
    return render(request, "scheduling/runs/status.html", run_context(run))


@registrar_required
@require_POST
def stop_run(request: HttpRequest, run_id: int) -> HttpResponse:
    run = get_object_or_404(Run, pk=run_id)
    runs.stop_run(run, keep_best=request.POST.get("stop") != Run.Stop.DISCARD)
    return run_status(request, run_id) if request.headers.get("HX-Request") else redirect("run", run_id)
