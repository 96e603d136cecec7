"""The list of terms, a new term, and a term's front page."""

from django.db.models import Count, Exists, OuterRef, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from accounts.access import needs, user_of
from accounts.policy import Right, may
from scheduling.forms.terms.new_term import NewTermForm
from scheduling.models import LessonElement, Run, Term, Timetable
from scheduling.services.load.analysis import analysis_of
from scheduling.services.load.lessons import count_vacancies
from scheduling.services.published.absences.open_list import count_open
from scheduling.services.published.hours.lessons import count_short
from scheduling.services.rules.idle import count_idle_rules
from scheduling.services.terms.creating import create_term
from scheduling.services.terms.progress import progress_of
from scheduling.views.charts import load_chart
from scheduling.views.common import (
    UNPROCESSABLE,
    errors_shown_on,
    find_term,
    page_of,
    pause_before_counting,
    term_page,
)
from scheduling.views.jobs.runs import run_context
from scheduling.views.versions.reviews import awaited_reviews

MOST_OVERLOADED = 12


def term_list(request: HttpRequest) -> HttpResponse:
    timetables = Timetable.objects.filter(term=OuterRef("pk"))
    lessons = LessonElement.objects.filter(term=OuterRef("pk")).order_by().values("term")
    terms = Term.objects.visible_to(user_of(request)).annotate(
        lessons=Subquery(lessons.annotate(total=Count("pk")).values("total")),
        has_timetable=Exists(timetables),
        is_in_review=Exists(timetables.filter(state=Timetable.State.IN_REVIEW)),
        is_objected_to=Exists(timetables.objected_to()),
        is_published=Exists(timetables.published()),
    )
    context = {"page": page_of(request, terms), "awaited_reviews": awaited_reviews(request)}
    return render(request, "scheduling/terms/list.html", context)


@needs(Right.MANAGE_TERMS)
def new_term(request: HttpRequest) -> HttpResponse:
    form = NewTermForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        with errors_shown_on(form):
            return redirect(create_term(**form.term_values()))
    return render(
        request, "scheduling/terms/new.html", {"form": form}, status=UNPROCESSABLE if form.errors else 200
    )


def front_page(request: HttpRequest, term_id: int) -> HttpResponse:
    term = find_term(request, term_id)
    if not may(request.user, Right.SEE_DRAFTS):
        return redirect("published", term.pk)
    analysis, progress = analysis_of(term), progress_of(term)
    run = term.runs.unfinished().filter(kind=Run.BUILD).first()
    overloaded = [(name, analysis.a_max + excess, excess) for name, excess in analysis.overloaded.items()]
    return term_page(
        request,
        term,
        "overview",
        "terms/front.html",
        analysis=analysis,
        awaited_reviews=awaited_reviews(request),
        pause_before_counting=pause_before_counting(term),
        overloaded=overloaded[:MOST_OVERLOADED],
        more_overloaded=len(overloaded[MOST_OVERLOADED:]),
        chart=load_chart(analysis),
        rooms=term.rooms.count(),
        vacancies=count_vacancies(term),
        progress=progress,
        still_open=may(request.user, Right.AMEND) and count_open(term),
        idle_rules=count_idle_rules(term),
        timetable=progress.timetable,
        short_lessons=progress.timetable and count_short(progress.timetable),
        shows_next_step=analysis.meetings and may(request.user, Right.BUILD) and not run,
        **run_context(run),
    )
