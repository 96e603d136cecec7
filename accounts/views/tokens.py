from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts.access import user_of
from accounts.forms import TokenForm
from accounts.resending import refuse_spent_form, spend_form
from accounts.services.tokens import issue_token, revoke_token, tokens_managed_by

TOKENS_PER_PAGE = 100


@never_cache
def list_tokens(request: HttpRequest) -> HttpResponse:
    if refuse_spent_form(request):
        return redirect("accounts:tokens")
    user, secret = user_of(request), None
    form = TokenForm(user, request.POST or None)
    if form.is_valid():
        secret = issue_token(form.instance.user, form.instance.name)
        spend_form(request)
        form = TokenForm(user, None)
    page = Paginator(tokens_managed_by(user), TOKENS_PER_PAGE).get_page(request.GET.get("page"))
    return render(request, "accounts/tokens.html", {"form": form, "page": page, "secret": secret})


@require_POST
def revoke(request: HttpRequest, pk: int) -> HttpResponse:
    token = get_object_or_404(tokens_managed_by(user_of(request)), pk=pk)
    revoke_token(token)
    messages.success(request, _("The token “%(name)s” is revoked.") % {"name": token.name})
    return redirect("accounts:tokens")
