"""Bringing the database up to date, safely when several processes start together."""

import fcntl
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import DatabaseError, connection, transaction
from django.db.migrations.executor import MigrationExecutor

from scheduling.services.transactions.disk import is_out_of_room
from setka.backup.tables import is_from_later_version

# Not the key of Setka 1.0.0, whose lock a pooler's connection may hold still.
ADVISORY_LOCK = int.from_bytes(b"setka/2")


def migrate(*, accept_later: bool = False) -> None:
    with explaining_failure(), _alone():
        if connection.vendor == "postgresql":
            _require_unicode()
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
        problem = f"The database cannot be used. Check {setting}."
        if is_out_of_room(error):
            problem = f"The disk of the database in {setting} is full. Free some space, and try again."
        raise CommandError(f"{problem} {error}", returncode=2) from error


def _require_unicode() -> None:
    with connection.cursor() as cursor:
        cursor.execute("SHOW server_encoding")
        [encoding] = cursor.fetchone()
    if encoding != "UTF8":
        raise CommandError(
            f"The database in DATABASE_URL is encoded in {encoding}, and Setka needs UTF8. Make one with "
            "`createdb --encoding=UTF8 --locale=C.UTF-8 --template=template0 NAME`. "
            "`setka backup` and `setka restore` move what is stored.",
            returncode=2,
        )


@contextmanager
def _alone() -> Iterator[None]:
    if connection.vendor == "sqlite":
        with (settings.DATA_DIR / "migrate.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            yield
        return
    # A pooler keeps a client on one connection only for a transaction, so the lock and all the migrations
    # share one. A second connection for the lock could wait for ever in a small pool.
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_xact_lock(%s)", [ADVISORY_LOCK])
        yield
