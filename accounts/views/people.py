from django.conf import settings
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.forms import PersonForm
from accounts.models import User
from accounts.policy import Right
from accounts.services.links import LINK_LIFETIME, issue_link
from accounts.services.people import save_person

PEOPLE_PER_PAGE = 100


@needs(Right.MANAGE_PEOPLE)
def list_people(request: HttpRequest) -> HttpResponse:
    people = User.objects.prefetch_related("departments")
    if query := request.GET.get("q", "").strip():
        people = people.filter(
            Q(username__icontains=query) | Q(name__icontains=query) | Q(email__icontains=query)
        )
    page = Paginator(people, PEOPLE_PER_PAGE).get_page(request.GET.get("page"))
    return render(request, "accounts/people.html", {"page": page, "query": query})


@needs(Right.MANAGE_PEOPLE)
@never_cache
def edit_person(request: HttpRequest, pk: int | None = None) -> HttpResponse:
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
    return _show_new_link(request, get_object_or_404(User, pk=pk, is_active=True))


def _show_new_link(request: HttpRequest, person: User) -> HttpResponse:
    link = request.build_absolute_uri(settings.SITE_URL + issue_link(person))
    return render(
        request, "accounts/new_link.html", {"person": person, "link": link, "days": LINK_LIFETIME.days}
    )
