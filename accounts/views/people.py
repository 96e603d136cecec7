from typing import Any

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.db.models import Exists, OuterRef
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.forms import PersonForm
from accounts.models import User
from accounts.policy import Right
from accounts.resending import refuse_spent_form, spend_form
from accounts.services.links import LINK_LIFETIME, cancel_links, issue_link, live_links
from accounts.services.people import save_person, search_people

PEOPLE_PER_PAGE = 100


@needs(Right.MANAGE_PEOPLE)
def list_people(request: HttpRequest) -> HttpResponse:
    query = request.GET.get("q", "").strip()
    found: Any = search_people(query) if query else User.objects.values_list("pk", flat=True)
    page = Paginator(found, PEOPLE_PER_PAGE).get_page(request.GET.get("page"))
    people = User.objects.annotate(has_link=Exists(live_links().filter(user=OuterRef("pk"))))
    page.object_list = people.filter(pk__in=list(page)).prefetch_related("departments")
    return render(request, "accounts/people.html", {"page": page, "query": query})


@needs(Right.MANAGE_PEOPLE)
@never_cache
def edit_person(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    if refuse_spent_form(request):
        return redirect("accounts:people")
    person = None if pk is None else get_object_or_404(User, pk=pk)
    heading = str(person) if person else _("Add a person")
    form = PersonForm(request.POST or None, instance=person)
    if form.is_valid():
        try:
            save_person(form.instance, form.cleaned_data["departments"])
        except ValidationError as refusal:
            form.add_error(None, refusal)
        else:
            if person is None and form.instance.is_active:
                return _show_new_link(request, form.instance)
            messages.success(request, _("%(name)s is saved.") % {"name": form.instance})
            return redirect(
                "accounts:people" if form.instance != request.user else settings.LOGIN_REDIRECT_URL
            )
    return render(request, "accounts/person.html", {"form": form, "heading": heading})


@needs(Right.MANAGE_PEOPLE)
@require_POST
@never_cache
def make_link(request: HttpRequest, pk: int) -> HttpResponse:
    if refuse_spent_form(request):
        return redirect("accounts:people")
    return _show_new_link(request, get_object_or_404(User, pk=pk, is_active=True))


@needs(Right.MANAGE_PEOPLE)
@require_POST
def cancel_link(request: HttpRequest, pk: int) -> HttpResponse:
    person = get_object_or_404(User, pk=pk)
    cancel_links(person)
    messages.success(request, _("%(name)s: the sign-in link no longer works.") % {"name": person})
    return redirect("accounts:people")


def _show_new_link(request: HttpRequest, person: User) -> HttpResponse:
    link = request.build_absolute_uri(settings.SITE_URL + issue_link(person))
    spend_form(request)
    return render(
        request, "accounts/new_link.html", {"person": person, "link": link, "days": LINK_LIFETIME.days}
    )
