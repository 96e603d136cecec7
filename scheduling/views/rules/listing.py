"""A term's rules in sentences: search them, and switch or delete those that are ticked."""

import re
from collections import Counter
from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.policy import Right
from scheduling.core.rules import KINDS, Rule
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.rules.editing import delete_rules, switch_rules
from scheduling.services.rules.idle import count_idle_rules
from scheduling.services.rules.search import FAMILY_TITLES, Worded, fet_types, find_rules
from scheduling.views.common import find_term, page_of, refusals_as_messages, term_page

SHOWN: dict[str, tuple[Any, Callable[[Worded], bool]]] = {
    "": (_("All"), lambda each: True),
    "musts": (_("Musts"), lambda each: each.rule.active and each.rule.must),
    "wishes": (_("Wishes"), lambda each: each.rule.active and not each.rule.must),
    "off": (_("Switched off"), lambda each: not each.rule.active),
    "idle": (_("Those that cover nothing"), lambda each: each.rule.active and bool(each.why_idle)),
}
_TICKED = re.compile(r"([0-9]{1,18}):([0-9]{1,9})")


@needs(Right.SEE_DRAFTS)
def rule_list(request: HttpRequest, term_id: int) -> HttpResponse:
    term = find_term(request, term_id)
    problem = cached_problem(term)
    query, kind, shown = (request.GET.get(name, "") for name in ("q", "kind", "show"))
    shown = shown if shown in SHOWN else ""
    found = [each for each in find_rules(problem, query) if SHOWN[shown][1](each)]
    counts = Counter(each.rule.kind for each in found)
    page = page_of(request, [each for each in found if kind in ("", each.rule.kind)])
    rows = term.rules.filter(pk__in=[each.rule.id for each in page])
    versions = {str(pk): version for pk, version in rows.values_list("pk", "version")}
    kinds = {name: describe_kind(KINDS[name]) | {"count": count} for name, count in counts.items()}
    return term_page(
        request,
        term,
        "rules",
        "rules/list.html",
        has_rules=bool(problem.rules),
        idle_rules=count_idle_rules(term),
        page=page,
        rows=[
            each._asdict() | {"kind": kinds[each.rule.kind], "version": versions.get(each.rule.id, 0)}
            for each in page
        ],
        kinds=list(kinds.values()),
        total=len(found),
        query=query,
        kind=kind,
        shown=shown,
        showings=[(key, label) for key, (label, _test) in SHOWN.items()],
    )


def describe_kind(kind: type[Rule]) -> dict[str, Any]:
    return {
        "name": kind.kind,
        "title": gettext(kind.title),
        "family": FAMILY_TITLES[kind.family],
        "fet_types": fet_types().get(kind.kind, ()),
    }


@needs(Right.EDIT_RULES)
@require_POST
def change_rules(request: HttpRequest, term_id: int) -> HttpResponse:
    term, action = find_term(request, term_id), request.POST.get("action")
    ticked = filter(None, map(_TICKED.fullmatch, request.POST.getlist("rule")))
    versions = {int(match[1]): int(match[2]) for match in ticked}
    number = len(versions)
    with refusals_as_messages(request):
        if not versions or action not in ("on", "off", "delete"):
            raise ValidationError(_("Tick some rules first."))
        if action == "delete":
            delete_rules(term, versions)
            done = ngettext("Deleted %(n)d rule.", "Deleted %(n)d rules.", number)
        elif action == "on":
            switch_rules(term, versions, active=True)
            done = ngettext("Switched on %(n)d rule.", "Switched on %(n)d rules.", number)
        else:
            switch_rules(term, versions, active=False)
            done = ngettext("Switched off %(n)d rule.", "Switched off %(n)d rules.", number)
        messages.success(request, done % {"n": number})
    return back_to_list(request, term_id)


def back_to_list(request: HttpRequest, term_id: int) -> HttpResponse:
    """The list, with the search and the page that the request's address carries."""
    return redirect(reverse("rules", args=[term_id], query=request.GET))
