"""The ways in: a password, a one-time link, and a link sent by e-mail."""

import logging
import time

from axes.helpers import get_client_username
from axes.utils import reset as reset_lockout
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_http_methods

from accounts.access import user_of
from accounts.forms import ResetForm, SignInForm, password_form
from accounts.services import links
from accounts.sessions import PASSWORD_BACKEND

logger = logging.getLogger(__name__)

# For this long after following a link, a person may set a password without giving the old one.
RESET_WINDOW_SECONDS = 30 * 60
CAME_BY_LINK = "came_by_link_at"

sign_in = LoginView.as_view(template_name="accounts/sign_in.html", authentication_form=SignInForm)


@login_not_required
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def follow_link(request: HttpRequest, key: str) -> HttpResponse:
    link = links.find_link(key)
    if link and request.method != "POST" and (request.method == "HEAD" or link.needs_confirming):
        return render(request, "accounts/link.html", {"person": link.user})
    user = links.redeem_link(key)
    if user is None:
        return render(request, "accounts/link_expired.html", status=410)
    login(request, user, backend=PASSWORD_BACKEND)
    reset_lockout(username=get_client_username(request, {"username": user.username}))
    request.session[CAME_BY_LINK] = time.time()
    if link and link.needs_confirming:
        return redirect("accounts:password")
    if not user.has_usable_password():
        messages.info(request, _("You are signed in. Set a password from the menu at the top right."))
    return redirect(settings.LOGIN_REDIRECT_URL)


@sensitive_post_parameters()
def change_password(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    came_by_link = time.time() - request.session.get(CAME_BY_LINK, 0) < RESET_WINDOW_SECONDS
    form = password_form(
        user, request.POST or None, ask_current=user.has_usable_password() and not came_by_link
    )
    if not form.is_valid():
        return render(request, "accounts/password.html", {"form": form})
    form.save()
    links.cancel_links(user)
    request.session.pop(CAME_BY_LINK, None)
    update_session_auth_hash(request, user)
    messages.success(request, _("Your password is saved. Any other browser is now signed out."))
    return redirect(settings.LOGIN_REDIRECT_URL)


@login_not_required
def reset_password(request: HttpRequest) -> HttpResponse:
    form = ResetForm(request.POST or None) if settings.EMAIL_HOST else None
    if form is None or not form.is_valid():
        return render(request, "accounts/reset.html", {"form": form})
    try:
        links.email_links(form.cleaned_data["email"])
    except OSError:
        # The page must look the same for every address, or it would tell which have an account.
        logger.exception("The mail server did not take a password reset. Check SETKA_EMAIL_URL.")
    return render(request, "accounts/reset.html", {"sent": True})
