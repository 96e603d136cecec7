"""What `setka token` and `setka link` share."""

from argparse import ArgumentParser
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError

from accounts.models import Role, User
from accounts.services.people import ensure_person, find_person
from setka.database import explaining_failure, migrate


class PersonCommand(BaseCommand):
    requires_system_checks = []

    def execute(self, *args: Any, **options: Any) -> str | None:
        with explaining_failure():
            return super().execute(*args, **options)

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("user", metavar="USER")
        parser.add_argument(
            "--role", choices=Role.values, help="the role that USER will have; needed for a new user"
        )


def named_person(username: str, role: str | None) -> User:
    """With a role, the person is created or given that role as need be. Without one, they must exist."""
    migrate()
    try:
        user = ensure_person(username, role) if role else find_person(username)
    except ValidationError as refusal:
        raise CommandError(f"{username}: {' '.join(refusal.messages)}", returncode=2) from refusal
    if user is None:
        raise CommandError(f"Nobody is called {username}. Add --role to create them.", returncode=2)
    if not user.is_active:
        raise CommandError(f"{username} may not sign in. Allow it on the People page.", returncode=2)
    return user
