"""Django's sessions and password sign-in, with quicker look-ups, and usernames in any letter case."""

from typing import Any

from django.contrib.auth.backends import ModelBackend
from django.contrib.sessions.backends import db
from django.http import HttpRequest
from django.utils import timezone

from accounts.lookups import active_person, session_data
from accounts.models import User
from accounts.services.people import usernames_like

PASSWORD_BACKEND = "accounts.sessions.PasswordBackend"  # noqa: S105


class PasswordBackend(ModelBackend):
    def authenticate(
        self, request: HttpRequest | None, username: str | None = None, password: str | None = None, **_: Any
    ) -> User | None:
        """The name may be in any case. Where it then fits several people, the password must fit just one."""
        check = super().authenticate
        # An unknown name is checked too, so that it takes as long as a known one.
        names = usernames_like(username or "") or [username or ""]
        fitting = [user for name in names if (user := check(request, name, password))]
        return fitting[0] if len(fitting) == 1 else None

    def get_user(self, user_id: int) -> User | None:
        return active_person(user_id)


class SessionStore(db.SessionStore):
    def load(self) -> dict[str, Any]:
        stored = session_data(self.session_key or "", alive_at=timezone.now())
        # Django's own way also drops the key that it does not know, so that nobody can choose one.
        return super().load() if stored is None else self.decode(stored)
