"""A page that shows a new secret answers the POST itself, so that the secret is never stored.

Reloading that page sends the form again. Each rendering of a form has a CSRF token of its own, by which the
session knows a form that has already made its secret.
"""

from django.contrib import messages
from django.http import HttpRequest
from django.utils.translation import gettext as _

from accounts.keys import digest_of

SPENT_FORMS = "spent_forms"
MOST_REMEMBERED = 20


def spend_form(request: HttpRequest) -> None:
    if "csrfmiddlewaretoken" in request.POST:
        spent = [*request.session.get(SPENT_FORMS, []), _fingerprint(request)]
        request.session[SPENT_FORMS] = spent[-MOST_REMEMBERED:]


def refuse_spent_form(request: HttpRequest) -> bool:
    """Whether this very form has made a secret before. If so, the next page says it."""
    if request.method != "POST" or _fingerprint(request) not in request.session.get(SPENT_FORMS, []):
        return False
    messages.info(
        request,
        _("This form was already sent, so nothing new was made. A token or a link is shown only once."),
    )
    return True


def _fingerprint(request: HttpRequest) -> str:
    return digest_of(f"{request.path}?{request.POST.urlencode()}")
