"""The list of what is open, and the buttons that settle it."""

from collections.abc import Iterable
from typing import NamedTuple
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.policy import Right
from scheduling.models import Change, Term
from scheduling.services.published.absences import open_list, set_aside
from scheduling.services.published.absences.accepting import accept, ticket_for
from scheduling.services.published.absences.hits import lessons_hit
from scheduling.services.published.absences.proposal import LessonProposal
from scheduling.services.published.absences.proposing import OpenLesson, propose
from scheduling.services.published.dated.away import Away
from scheduling.services.published.dated.holdings import Occurrence
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.views.common import find_term, page_of, refusals_as_messages, term_page
from scheduling.views.running.common import running_page

PARTS = ("hit", "owed", "set_aside")
ROWS_WITH_PROPOSALS = 20


class LessonOnOffer(NamedTuple):
    occurrence: Occurrence
    offers: list[tuple[LessonProposal, str]]
    best_ticket: str


def with_tickets(published: PublishedTerm, lessons: Iterable[OpenLesson]) -> list[LessonOnOffer]:
    away, found = Away(published), []
    for occurrence, proposals, best in lessons:
        offers = [(each, ticket_for(each, away)) for each in proposals]
        found.append(LessonOnOffer(occurrence, offers, offers[0][1] if best else ""))
    return found


def change_done(request: HttpRequest, term: Term) -> Change | None:
    """The one that led to this page, for its Undo."""
    return term.changes.filter(pk__in=_ids(request.GET.getlist("done")), undone_by=None).first()


def ids_in(request: HttpRequest, name: str) -> list[int]:
    return _ids(request.POST.getlist(name))


def _ids(texts: Iterable[str]) -> list[int]:
    return [int(each) for each in texts if each.isdecimal() and len(each) < 19]


def back_to(path: str, change: Change | None, **query: str) -> HttpResponse:
    """With the change's Undo at hand."""
    return redirect(f"{path}?{urlencode(query | ({'done': str(change.pk)} if change and change.pk else {}))}")


def _back_to_the_list(request: HttpRequest, term: Term, change: Change | None) -> HttpResponse:
    query = {name: request.POST[name] for name in ("part", "page") if name in request.POST}
    absence = ids_in(request, "absence")
    path = (
        reverse("absence", args=[term.pk, absence[0]]) if absence else reverse("still-open", args=[term.pk])
    )
    return back_to(path, change, **query)


@needs(Right.AMEND)
@running_page("still-open")
def still_open(request: HttpRequest, term: Term, published: PublishedTerm) -> HttpResponse:
    away = Away(published)
    hit, owed = lessons_hit(published, away.rows), open_list.cancellations_owed(published)
    aside = open_list.rows_set_aside(published)
    counts = open_list.OpenCounts(len(hit), len(owed), len(aside))
    part = request.GET.get("part")
    if part not in PARTS:
        part = next((name for name, count in zip(PARTS, counts, strict=True) if count), "")
    context: dict[str, object] = {"counts": counts, "part": part, "change": change_done(request, term)}
    if part == "hit":
        page = page_of(request, hit)
        rows = [(each, [(a, away.sentence(a, each.on)) for a in away.hitting(each)]) for each in page]
        context |= {"page": page, "rows": rows}
    elif part == "owed":
        page = page_of(request, owed, ROWS_WITH_PROPOSALS)
        lessons = with_tickets(published, propose(published, open_list.lessons_owed(published, page)))
        context |= {"page": page, "lessons": lessons}
    elif part == "set_aside":
        page = page_of(request, aside, ROWS_WITH_PROPOSALS)
        found = [set_aside.look_again(published, row) for row in page]
        offered = [with_tickets(published, each.to_rebook) for each in found]
        context |= {"page": page, "rows": list(zip(found, offered, strict=True))}
    return term_page(request, term, "still-open", "absences/still_open.html", **context)


@needs(Right.AMEND)
@require_POST
def settle(request: HttpRequest, term_id: int) -> HttpResponse:
    """The button that was pressed says what to do."""
    term, sent, change = find_term(request, term_id), request.POST, None
    with refusals_as_messages(request):
        if tickets := sent.getlist("best" if "all" in sent else "proposal"):
            change = accept(term, tickets)
        elif ids := ids_in(request, "listed" if "write_off_all" in sent else "write_off"):
            change = open_list.write_off(term, ids)
        elif "dismiss" in sent:
            change = set_aside.dismiss(term, sent["dismiss"])
        elif "put_back" in sent:
            change = set_aside.put_back(term, sent["put_back"])
    return _back_to_the_list(request, term, change)
