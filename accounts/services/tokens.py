"""API tokens: issued once, looked up by digest, revoked for good."""

from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone

from accounts.keys import digest_of, new_secret
from accounts.models import ApiToken, User

# The prefix lets secret scanners, and the log filter, recognise a token.
TOKEN_PREFIX = "setka_"  # noqa: S105
SHOWN_CHARACTERS = len(TOKEN_PREFIX) + 4
# Noting every use would turn each read into a write.
USE_NOTED_EVERY = timedelta(minutes=10)
_LOOK_UP = ApiToken.objects.select_related("user").order_by()


def issue_token(user: User, name: str) -> str:
    """Returns the token itself, which cannot be recovered later."""
    secret = TOKEN_PREFIX + new_secret()
    ApiToken.objects.create(user=user, name=name, prefix=secret[:SHOWN_CHARACTERS], digest=digest_of(secret))
    return secret


def use_token(secret: str) -> ApiToken | None:
    """The token, if it is known and not revoked and its owner may sign in."""
    # Every request of the API comes here, and each further condition is dear to compile.
    token = next(iter(_LOOK_UP.filter(digest=digest_of(secret))), None)
    if token is None or token.revoked_at or not token.user.is_active:
        return None
    now = timezone.now()
    if token.last_used_at is None or now - token.last_used_at > USE_NOTED_EVERY:
        ApiToken.objects.filter(pk=token.pk).update(last_used_at=now)
    return token


def revoke_token(token: ApiToken) -> None:
    ApiToken.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now())


def tokens_managed_by(user: User) -> QuerySet[ApiToken]:
    tokens = ApiToken.objects.select_related("user")
    return tokens if user.is_registrar else tokens.filter(user=user)
