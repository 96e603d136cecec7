"""What any template may ask about timetables."""

from django.http import HttpRequest

from scheduling.models import Term


def open_terms(request: HttpRequest) -> dict[str, object]:
    """For the sign-in page, which belongs to `accounts`. Only a template that asks pays for the query."""
    return {"any_term_is_open": lambda: Term.objects.open_to_all().exists()}
