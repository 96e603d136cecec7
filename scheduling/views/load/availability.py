"""Paint when a teacher, group or room is closed, best avoided or preferred."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _

from accounts.access import needs
from accounts.policy import Right
from scheduling.forms.load.availability import AvailabilityForm
from scheduling.models import Group, Room, Teacher
from scheduling.models.base import NamedRow
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.load.availability import availability_of, closed_by, paint_availability, rules_about
from scheduling.services.rules.idle import why_idle
from scheduling.views.common import errors_shown_on, find_term, term_page

OWNERS: dict[str, type[NamedRow]] = {"teacher": Teacher, "group": Group, "room": Room}
MOST_RULES = 50


@needs(Right.SEE_DRAFTS, to_write=Right.EDIT_RULES)
def availability(request: HttpRequest, term_id: int, role: str, row_id: int) -> HttpResponse:
    if role not in OWNERS:
        raise Http404
    term = find_term(request, term_id)
    owner = get_object_or_404(OWNERS[role], term=term, pk=row_id)
    problem = cached_problem(term)
    owner.term = term
    painted = availability_of(owner)
    own = {str(layer.row.pk) for layer in painted.layers}
    rules = sorted(rules_about(owner, problem), key=lambda rule: rule.id not in own)
    shut = closed_by([rule for rule in rules if rule.id not in own])
    form = AvailabilityForm(request.POST if request.method == "POST" else None, term.grid, painted, shut)
    if form.is_valid():
        with errors_shown_on(form):
            paint_availability(owner, form.cleaned_data["cells"], stamp=form.cleaned_data["stamp"])
            messages.success(request, _("Saved the availability of %(name)s.") % {"name": owner})
            return redirect("availability", term.pk, role, row_id)
    siblings = OWNERS[role]._default_manager.filter(term=term)
    return term_page(
        request,
        term,
        f"{role}s",
        "rules/availability.html",
        form=form,
        owner=owner,
        role=role,
        shut=shut,
        rules=[(rule, rule.sentence(problem), why_idle(rule, problem)) for rule in rules[:MOST_RULES]],
        previous=siblings.filter(sort_key__lt=owner.sort_key).last(),
        next=siblings.filter(sort_key__gt=owner.sort_key).first(),
    )
