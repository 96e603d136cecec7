"""What any template may ask about timetables."""

from django.http import HttpRequest

from scheduling.models import Term
from scheduling.services.transactions.disk import disk_is_full


def open_terms(request: HttpRequest) -> dict[str, object]:
    """For the sign-in page, which belongs to `accounts`. Only a template that asks pays for the query."""
    return {"any_term_is_open": lambda: Term.objects.open_to_all().exists()}


def disk(request: HttpRequest) -> dict[str, object]:
    """The disk is tried only by a template that asks."""
    return {"disk_is_full": disk_is_full}
