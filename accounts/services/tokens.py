"""API tokens: issued once, looked up by digest, revoked for good."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta

from django.db import OperationalError, connection
from django.db.models import QuerySet
from django.utils import timezone

from accounts.keys import digest_of, new_secret
from accounts.lookups import token_owner
from accounts.models import ApiToken, User
from accounts.policy import Right, may

# The prefix lets secret scanners, and the log filter, recognise a token.
TOKEN_PREFIX = "setka_"  # noqa: S105
SHOWN_CHARACTERS = len(TOKEN_PREFIX) + 4
# Noting every use would turn each read into a write.
USE_NOTED_EVERY = timedelta(minutes=10)


def issue_token(user: User, name: str) -> str:
    """Returns the token itself, which cannot be recovered later."""
    secret = TOKEN_PREFIX + new_secret()
    ApiToken.objects.create(user=user, name=name, prefix=secret[:SHOWN_CHARACTERS], digest=digest_of(secret))
    return secret


def use_token(secret: str) -> User | None:
    """Whose token it is, if it is known and not revoked and they may sign in."""
    digest, now = digest_of(secret), timezone.now()
    found = token_owner(digest, used_since=now - USE_NOTED_EVERY)
    if found is None:
        return None
    owner, use_is_noted = found
    if not use_is_noted:
        # A read must not fail for want of this note, as on a full disk. The next use tries again.
        with suppress(OperationalError), _without_waiting():
            ApiToken.objects.filter(digest=digest).update(last_used_at=now)
    return owner


@contextmanager
def _without_waiting() -> Iterator[None]:
    """SQLite has one writer at a time, and a read should not queue behind a large import."""
    if connection.vendor != "sqlite":
        yield
        return
    with connection.cursor() as cursor:
        [patience] = cursor.execute("PRAGMA busy_timeout").fetchone()
        cursor.execute("PRAGMA busy_timeout = 50")
        try:
            yield
        finally:
            cursor.execute(f"PRAGMA busy_timeout = {patience}")


def revoke_token(token: ApiToken) -> None:
    ApiToken.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now())


def tokens_managed_by(user: User) -> QuerySet[ApiToken]:
    tokens = ApiToken.objects.select_related("user")
    return tokens if may(user, Right.MANAGE_PEOPLE) else tokens.filter(user=user)
