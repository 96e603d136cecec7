"""What the pages of a term share."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.forms import BaseForm, Form
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from accounts.access import user_of
from scheduling.core.errors import InputError
from scheduling.models import Term, Timetable

UNPROCESSABLE = 422
LEAST_PAUSE_MS = 500
LESSONS_PER_MS = 8


def find_term(request: HttpRequest, term_id: int) -> Term:
    return get_object_or_404(Term.objects.visible_to(user_of(request)), pk=term_id)


def find_timetable(request: HttpRequest, timetable_id: int) -> Timetable:
    """To a reader, a draft does not exist."""
    visible = Timetable.objects.visible_to(user_of(request))
    return get_object_or_404(visible.select_related("term"), pk=timetable_id)


def term_page(
    request: HttpRequest, term: Term, section: str, template: str, /, **context: Any
) -> HttpResponse:
    """Render a page with `section` marked in the term's navigation. A refused `form` makes it a 422."""
    status = UNPROCESSABLE if "form" in context and context["form"].errors else 200
    return render(
        request, f"scheduling/{template}", {"term": term, "section": section, **context}, status=status
    )


def pause_before_counting(term: Term) -> str:
    """For explain/live.html. The more work a count is, the longer a pause in the editing it waits for."""
    return f"{max(LEAST_PAUSE_MS, term.elements.count() // LESSONS_PER_MS)}ms"


def page_of(request: HttpRequest, rows: Sequence[Any] | QuerySet[Any], size: int = 100) -> Page[Any]:
    return Paginator(rows, size).get_page(request.GET.get("page"))


@contextmanager
def errors_shown_on(form: BaseForm) -> Iterator[None]:
    """Put a service's refusal on the form, beside its field where the form has one."""
    try:
        yield
    except InputError as error:
        form.add_error(None, str(error))
    except ValidationError as error:
        by_field = error.message_dict if hasattr(error, "error_dict") else {"": error.messages}
        for name, refusals in by_field.items():
            for message in refusals:
                form.add_error(name if name in form.fields else None, message)


@contextmanager
def refusals_as_messages(request: HttpRequest) -> Iterator[None]:
    """For an action that has no form to show them on."""
    try:
        yield
    except InputError as error:
        messages.error(request, str(error))
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))


def cleaned(form: Form) -> dict[str, Any]:
    if not form.is_valid():
        raise ValidationError([message for errors in form.errors.values() for message in errors])
    return form.cleaned_data
