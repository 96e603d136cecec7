"""Choose a kind of rule, and fill in its form."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.access import needs
from accounts.policy import Right
from scheduling.core.grid import Grid
from scheduling.core.problem import Problem
from scheduling.core.rules import KINDS, Rule
from scheduling.forms.fields.picking import LISTS, labels_in
from scheduling.forms.rules.rule import RuleForm
from scheduling.models import Term
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.bridge.rule_rows import add_rule, core_rule, save_rule
from scheduling.services.rules.idle import why_idle
from scheduling.services.rules.search import example_of, kind_text, kinds_in_order
from scheduling.views.common import errors_shown_on, find_term, term_page
from scheduling.views.rules.listing import back_to_list, describe_kind

MOST_SUGGESTIONS = 30
MOST_WEIGHTS = 8


@needs(Right.EDIT_RULES)
def choose_kind(request: HttpRequest, term_id: int) -> HttpResponse:
    term, query = find_term(request, term_id), request.GET.get("q", "")
    one_week = Problem(Grid(1, term.grid.day_names, term.grid.period_names))
    kinds = []
    for kind in kinds_in_order():
        example = example_of(kind).demand(one_week)
        if all(word in f"{kind_text(kind)} {example.casefold()}" for word in query.casefold().split()):
            kinds.append(describe_kind(kind) | {"example": example})
    return term_page(request, term, "rules", "rules/kinds.html", kinds=kinds, query=query)


@needs(Right.EDIT_RULES)
def new_rule(request: HttpRequest, term_id: int, kind: str) -> HttpResponse:
    term = find_term(request, term_id)
    if kind not in KINDS:
        raise Http404
    form = RuleForm(
        request.POST if request.method == "POST" else None, term, cached_problem(term), KINDS[kind]
    )
    if _is_to_be_saved(request, form):
        with errors_shown_on(form):
            add_rule(term, form.rule())
            return _saved(request, term, form.rule())
    return _form_page(request, term, form)


@needs(Right.SEE_DRAFTS, to_write=Right.EDIT_RULES)
def edit_rule(request: HttpRequest, term_id: int, rule_id: int) -> HttpResponse:
    """A department head gets the same page, but can only read it."""
    term = find_term(request, term_id)
    row = get_object_or_404(term.rules, pk=rule_id)
    stored, data = core_rule(row), request.POST if request.method == "POST" else None
    form = RuleForm(data, term, cached_problem(term), type(stored), stored, row.version)
    if _is_to_be_saved(request, form):
        with errors_shown_on(form):
            save_rule(row, form.rule(), version=form.cleaned_data["version"])
            return _saved(request, term, form.rule())
    return _form_page(request, term, form, row=row)


@needs(Right.EDIT_RULES)
def suggestions(request: HttpRequest, term_id: int, listing: str) -> HttpResponse:
    if listing not in LISTS:
        raise Http404
    labels = labels_in(cached_problem(find_term(request, term_id)), listing).items()
    words = request.GET.get("q", "").casefold().split()
    found = [each for each in labels if all(word in each[1].casefold() for word in words)]
    answer: dict[str, Any] = {"results": found if "all" in request.GET else found[:MOST_SUGGESTIONS]}
    if words and len(found) > 1:
        answer["all"] = ngettext("Pick all %(n)d match", "Pick all %(n)d matches", len(found)) % {
            "n": len(found)
        }
    return JsonResponse(answer)


def _is_to_be_saved(request: HttpRequest, form: RuleForm) -> bool:
    """htmx posts the form only to have its sentence shown."""
    return form.is_valid() and not request.headers.get("HX-Request")


def _saved(request: HttpRequest, term: Term, rule: Rule) -> HttpResponse:
    problem = cached_problem(term)
    words = {"rule": rule.sentence(problem), "why": why_idle(rule, problem)}
    if words["why"]:
        messages.warning(request, _("Saved, but it covers nothing: %(rule)s %(why)s") % words)
    else:
        messages.success(request, _("Saved: %(rule)s") % words)
    return back_to_list(request, term.pk)


def _form_page(request: HttpRequest, term: Term, form: RuleForm, **context: Any) -> HttpResponse:
    problem, rule = cached_problem(term), None if form.is_bound else form.stored
    if form.is_valid():
        with errors_shown_on(form):
            rule = form.rule()
    if rule:
        context |= {"sentence": rule.sentence(problem), "rule": rule, "covered": len(rule.reach(problem))}
        context["why_idle"] = why_idle(rule, problem)
    part = {"rule-sentence": "sentence", "rule-scope": "scope"}.get(request.headers.get("HX-Target", ""))
    if part:
        return term_page(request, term, "rules", f"rules/{part}.html", rule_form=form, **context)
    by_weight = {each.weight: each for each in reversed(problem.rules) if each.active and each.weight}
    weights = sorted(by_weight, reverse=True)
    scale = [by_weight[weight] for weight in weights[:: -(-len(weights) // MOST_WEIGHTS) or 1]]
    return term_page(
        request,
        term,
        "rules",
        "rules/form.html",
        form=form,
        rule_form=form,
        kind=describe_kind(form.kind),
        scale=[(each.weight, each.sentence(problem)) for each in scale],
        **context,
    )
