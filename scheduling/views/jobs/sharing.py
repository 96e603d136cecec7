"""Transfers of lessons that make the load compact and fill its vacancies."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from accounts.access import needs, user_of
from accounts.policy import Right
from scheduling.models import Run
from scheduling.services.history.wording import headline
from scheduling.services.jobs.sharing import plans
from scheduling.services.load.analysis import analysis_of
from scheduling.services.load.lessons import count_vacancies
from scheduling.services.terms.progress import progress_of
from scheduling.views.common import find_term, refusals_as_messages, term_page


@needs(Right.SEE_DRAFTS, to_write=Right.BUILD)
def sharing(request: HttpRequest, term_id: int) -> HttpResponse:
    term = find_term(request, term_id)
    if request.method == "POST":
        with refusals_as_messages(request):
            plans.start_sharing(term, user=user_of(request))
        return redirect("sharing", term_id)
    job = term.runs.filter(kind=Run.SHARE).first()
    transfers = plans.transfers_of(job) if job else []
    changes = {each["accepted"] for each in transfers}
    analysis, vacancies = analysis_of(term), count_vacancies(term)
    return term_page(
        request,
        term,
        "sharing",
        "sharing/page.html",
        analysis=analysis,
        vacancies=vacancies,
        can_propose=(vacancies or not analysis.compact) and (job is None or job.is_finished),
        progress=progress_of(term),
        job=job,
        plan=job.result if job and job.state == Run.State.DONE else None,
        transfers=transfers,
        accepted_at_once=len(changes) == 1 and None not in changes,
        waiting=sum(not each["accepted"] for each in transfers),
    )


@needs(Right.EDIT_LOAD)
@require_POST
def accept(request: HttpRequest, run_id: int, number: int | None = None) -> HttpResponse:
    plan = get_object_or_404(Run, pk=run_id, kind=Run.SHARE)
    with refusals_as_messages(request):
        messages.success(
            request, headline(plans.accept_transfers(plan, None if number is None else [number]))
        )
    return redirect("sharing", plan.term_id)
