"""Django's sessions and password sign-in, each with a quicker look-up."""

from typing import Any

from django.contrib.auth.backends import ModelBackend
from django.contrib.sessions.backends import db
from django.utils import timezone

from accounts.lookups import active_person, session_data
from accounts.models import User

PASSWORD_BACKEND = "accounts.sessions.PasswordBackend"  # noqa: S105


class PasswordBackend(ModelBackend):
    def get_user(self, user_id: int) -> User | None:
        return active_person(user_id)


class SessionStore(db.SessionStore):
    def load(self) -> dict[str, Any]:
        stored = session_data(self.session_key or "", alive_at=timezone.now())
        # Django's own way also drops the key that it does not know, so that nobody can choose one.
        return super().load() if stored is None else self.decode(stored)
