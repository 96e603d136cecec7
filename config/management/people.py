"""What `setka token` and `setka link` share."""

from django.core.exceptions import ValidationError
from django.core.management import CommandError

from accounts.models import User
from accounts.services.people import ensure_person, find_person
from config.database import migrate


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
