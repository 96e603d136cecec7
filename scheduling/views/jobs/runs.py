"""Build or repair a timetable, and watch or stop any run."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from accounts.access import needs, user_of
from accounts.policy import Right
from scheduling.forms.jobs import BuildForm, RepairForm, SelectionForm
from scheduling.models import Run
from scheduling.services.jobs.explain.asking import with_explanations
from scheduling.services.load.week_choice import shifting_lessons
from scheduling.services.queue import runs, workers
from scheduling.services.rules.idle import count_idle_rules
from scheduling.services.terms.progress import progress_of
from scheduling.views.charts import cost_curve
from scheduling.views.common import errors_shown_on, find_term, page_of, pause_before_counting, term_page
from scheduling.views.jobs.explain import diagnosis_context, explanation_page

FORMS = {"build": BuildForm, "repair": RepairForm, "selection": SelectionForm}
HOME_OF_KIND = {Run.SHARE: "sharing", Run.STREAMS: "analysis"}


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
        "searchers": 1 + run.side_searches.filter(kind=Run.SIDE_SEARCH, state=Run.State.RUNNING).count(),
        "compiling": run.phase == "compiling" or (waiting and workers.search_is_compiling()),
    }


@needs(Right.BUILD)
def build(request: HttpRequest, term_id: int, way: str) -> HttpResponse:
    term = find_term(request, term_id)
    in_hand = progress_of(term).timetable
    initial = {"earlier": request.GET.get("earlier") or (in_hand and in_hand.pk)}
    form = FORMS[way](term, request.POST if request.method == "POST" else None, initial=initial)
    if form.is_valid():
        with errors_shown_on(form):
            runs.start_build(term, user=user_of(request), **form.values())
            return redirect(request.path)
    builds = term.runs.filter(parent=None, kind=Run.BUILD)
    run = builds.unfinished().last() or with_explanations(builds).first()
    listed = builds.select_related("timetable", "created_by").defer("curve", "result")
    return term_page(
        request,
        term,
        "build",
        "runs/build.html",
        way=way,
        pause_before_counting=pause_before_counting(term),
        form=form,
        idle_rules=count_idle_rules(term),
        shifting=list(shifting_lessons(term).values("key")) if way == "build" else [],
        has_pins=term.pins.exists(),
        has_timetable=in_hand is not None,
        page=page_of(request, listed, 20),
        worker_is_alive=workers.worker_is_alive(),
        compiling_ahead=workers.search_is_compiling(),
        **run_context(run),
        **diagnosis_context(run),
    )


@needs(Right.SEE_DRAFTS)
def run_status(request: HttpRequest, run_id: int) -> HttpResponse:
    run = get_object_or_404(with_explanations(Run.objects.filter(parent=None)), pk=run_id)
    if request.headers.get("HX-Request"):
        return _polled(request, run)
    if run.kind in HOME_OF_KIND:
        return redirect(HOME_OF_KIND[run.kind], run.term_id)
    if run.kind == Run.EXPLAIN:
        return explanation_page(request, run.term, run)
    return term_page(
        request, run.term, "build", "runs/run.html", **run_context(run), **diagnosis_context(run)
    )


def _polled(request: HttpRequest, run: Run) -> HttpResponse:
    """The end of a run reloads the page, since more than the status has changed. So does a cause found."""
    if run.is_finished or (run.phase == "fixing" and request.GET.get("phase", run.phase) != run.phase):
        return HttpResponseClientRefresh()
    if run.kind == Run.BUILD:
        return render(request, "scheduling/runs/status.html", run_context(run))
    context = {"job": run, "no_worker": not workers.worker_is_alive()}
    return render(request, "scheduling/runs/job.html", context)


@needs(Right.BUILD)
@require_POST
def stop_run(request: HttpRequest, run_id: int) -> HttpResponse:
    run = get_object_or_404(Run, pk=run_id, parent=None)
    runs.stop_run(run, keep_best=request.POST.get("stop") != Run.Stop.DISCARD)
    return _polled(request, run) if request.headers.get("HX-Request") else redirect("run", run_id)
