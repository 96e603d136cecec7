"""Bringing the database up to date, safely when several processes start together."""

import fcntl
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor

from setka.backup.tables import is_from_later_version

ADVISORY_LOCK = int.from_bytes(b"setka")


def migrate(*, accept_later: bool = False) -> None:
    with explaining_failure(), _alone():
        executor = MigrationExecutor(connection)
        if is_from_later_version(executor.loader) and not accept_later:
            advice = "Install that version, or go back with `setka restore FILE --replace`."
            raise CommandError(f"A later version of Setka has used this database. {advice}", returncode=2)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            call_command("migrate", interactive=False, verbosity=0, skip_checks=True)


@contextmanager
def explaining_failure() -> Iterator[None]:
    """For commands: a message that names the setting, in the place of a traceback."""
    try:
        yield
    except (DatabaseError, sqlite3.Error) as error:
        setting = "DATABASE_URL" if connection.vendor == "postgresql" else "SETKA_DATA_DIR"
        raise CommandError(f"The database cannot be used. Check {setting}. {error}", returncode=2) from error


@contextmanager
def _alone() -> Iterator[None]:
    if connection.vendor == "sqlite":
        with (settings.DATA_DIR / "migrate.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [ADVISORY_LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [ADVISORY_LOCK])
