"""The look-ups that begin every request: whose session or token it is.

They are plain SQL, because compiling them through the ORM costs as much as reading a timetable does.
Nothing is cached, so signing out, revoking a token or barring a person takes effect at once.
"""

from datetime import datetime
from typing import Any

from django.db import connection

from accounts.models import User

# In the model's order. Django fetches the rest if they are asked for.
_FIELDS = ("id", "password", "username", "name", "email", "role", "is_active")
_COLUMNS = ", ".join(f"person.{name}" for name in _FIELDS)
_PERSON = f"SELECT {_COLUMNS} FROM accounts_user person WHERE person.id = %s AND person.is_active"  # noqa: S608
_TOKEN_OWNER = f"""
    SELECT token.last_used_at > %s, {_COLUMNS}
    FROM accounts_apitoken token JOIN accounts_user person ON person.id = token.user_id
    WHERE token.digest = %s AND token.revoked_at IS NULL AND person.is_active
"""  # noqa: S608
_SESSION = "SELECT session_data FROM django_session WHERE session_key = %s AND expire_date > %s"


def active_person(person_id: int) -> User | None:
    row = _one_row(_PERSON, person_id)
    return User.from_db(connection.alias, _FIELDS, row) if row else None


def token_owner(digest: str, *, used_since: datetime) -> tuple[User, bool] | None:
    """The active owner of a token that is not revoked, and whether it has been used since then."""
    row = _one_row(_TOKEN_OWNER, connection.ops.adapt_datetimefield_value(used_since), digest)
    return (User.from_db(connection.alias, _FIELDS, row[1:]), bool(row[0])) if row else None


def session_data(key: str, *, alive_at: datetime) -> str | None:
    row = _one_row(_SESSION, key, connection.ops.adapt_datetimefield_value(alive_at))
    return row[0] if row else None


def _one_row(query: str, *values: Any) -> Any:
    with connection.cursor() as cursor:
        cursor.execute(query, values)
        return cursor.fetchone()
