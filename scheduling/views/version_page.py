"""What the pages of one version share."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.forms import Form
from django.http import HttpRequest, HttpResponse

from accounts.access import user_of
from scheduling.models import Timetable
from scheduling.services.adjusting import is_adjustable
from scheduling.services.reviews import reviews_of
from scheduling.views.common import term_page

VERSIONS_IN_MENU = 8


def version_page(
    request: HttpRequest, timetable: Timetable, tab: str, template: str, /, **context: Any
) -> HttpResponse:
    """Render a page under the version's heading, with `tab` marked."""
    user = user_of(request)
    others = Timetable.objects.visible_to(user).filter(term=timetable.term).exclude(pk=timetable.pk)
    shared = {
        "timetable": timetable,
        "tab": tab,
        "adjustable": is_adjustable(timetable, user),
        "other_versions": others[:VERSIONS_IN_MENU],
        "own_reviews": reviews_of(user).filter(timetable=timetable),
    }
    return term_page(request, timetable.term, "timetable", template, **shared, **context)


def chosen_department(request: HttpRequest, names: list[str]) -> str:
    """A head opens on their own department, until they choose another or all."""
    if "department" in request.GET:
        return request.GET["department"]
    user = user_of(request)
    own = user.departments.values_list("name", flat=True) if user.is_head else ()
    return next((name for name in own if name in names), "")


@contextmanager
def refusals_as_messages(request: HttpRequest) -> Iterator[None]:
    """For an action that has no form to show them on."""
    try:
        yield
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))


def cleaned(form: Form) -> dict[str, Any]:
    if not form.is_valid():
        raise ValidationError([message for errors in form.errors.values() for message in errors])
    return form.cleaned_data
