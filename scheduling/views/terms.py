"""The list of terms, a new term, and a term's front page."""

from django.db.models import Count, Exists, OuterRef, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from accounts.access import registrar_required, user_of
from scheduling.forms.terms import NewTermForm
from scheduling.models import LessonElement, Run, Timetable
from scheduling.services.analysis import analysis_of
from scheduling.services.standing import count_vacancies, standing_of
from scheduling.services.terms import create_term, terms_visible_to
from scheduling.views.charts import load_chart
from scheduling.views.common import UNPROCESSABLE, errors_shown_on, find_term, page_of, term_page
from scheduling.views.runs import run_context

MOST_OVERLOADED = 12


def term_list(request: HttpRequest) -> HttpResponse:
    timetables = Timetable.objects.filter(term=OuterRef("pk"))
    lessons = LessonElement.objects.filter(term=OuterRef("pk")).order_by().values("term")
    terms = terms_visible_to(user_of(request)).annotate(
        lessons=Subquery(lessons.annotate(total=Count("pk")).values("total")),
        has_timetable=Exists(timetables),
        is_in_review=Exists(timetables.filter(state=Timetable.State.IN_REVIEW)),
        is_published=Exists(timetables.published()),
    )
    return render(request, "scheduling/terms/list.html", {"page": page_of(request, terms)})


@registrar_required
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
    if not user_of(request).sees_drafts:
        return redirect("published", term.pk)
    analysis, standing = analysis_of(term), standing_of(term)
    run = term.runs.unfinished().filter(kind=Run.BUILD).first()
    overloaded = [(name, analysis.a_max + excess, excess) for name, excess in analysis.overloaded.items()]
    return term_page(
        request,
        term,
        "overview",
        "terms/front.html",
        analysis=analysis,
        overloaded=overloaded[:MOST_OVERLOADED],
        more_overloaded=len(overloaded[MOST_OVERLOADED:]),
        chart=load_chart(analysis),
        rooms=term.rooms.count(),
        vacancies=count_vacancies(term),
        standing=standing,
        timetable=standing.timetable,
        shows_next_step=analysis.meetings and user_of(request).is_registrar and not run,
        **run_context(run),
    )
