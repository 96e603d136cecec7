"""Write a backup of one moment, while others go on working."""

import gzip
import os
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from importlib.metadata import version
from pathlib import Path
from tempfile import NamedTemporaryFile, TemporaryDirectory
from typing import IO

from django.conf import settings
from django.db import connection, connections, transaction
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from setka.backup.archive import FORMAT, PLAIN_SUFFIX, BackupError, is_backup, line_of
from setka.backup.tables import APPS, is_from_later_version, last_id, models_after

SNAPSHOT = "snapshot"


def save_file(path: Path) -> int:
    """Returns the number of rows. The file appears whole or not at all, and only its owner can read it."""
    if path.exists() and not (path.is_file() and (is_backup(path) or not path.stat().st_size)):
        raise BackupError(f"{path} exists and is not a backup, so it is left alone.")
    with NamedTemporaryFile(dir=path.parent, prefix=f".{path.name}.", delete=False) as draft:
        try:
            rows = _write(draft) if path.suffix == PLAIN_SUFFIX else save_packed(draft)
            draft.flush()
            os.fsync(draft.fileno())
            Path(draft.name).replace(path)
        finally:
            Path(draft.name).unlink(missing_ok=True)
    return rows


def save_packed(file: IO[bytes]) -> int:
    with gzip.GzipFile("", "wb", compresslevel=6, fileobj=file) as packed:
        return _write(packed)


def _write(file: IO[bytes] | gzip.GzipFile) -> int:
    rows = 0
    with _snapshot() as database:
        # The database may be older than this code: a backup comes before an upgrade's migrations.
        loader = MigrationLoader(database)
        migrations = sorted(each for each in loader.applied_migrations if each[0] in APPS)
        if not migrations:
            raise BackupError("The database holds nothing of Setka's. Check SETKA_DATA_DIR and DATABASE_URL.")
        if is_from_later_version(loader):
            raise BackupError(
                "A later version of Setka has used this database. Back it up with that version."
            )
        about = {"version": version("setka-timetable"), "made_at": timezone.now(), "migrations": migrations}
        file.write(line_of({"format": FORMAT, **about}))
        for label, model in sorted(models_after(loader, migrations).items()):
            fields = [field.name for field in model._meta.concrete_fields]
            file.write(line_of({"table": label, "last_id": last_id(database, model), "fields": fields}))
            for row in model._base_manager.using(SNAPSHOT).order_by("pk").values_list(*fields).iterator():
                file.write(line_of(row))
                rows += 1
    file.write(line_of({"rows": rows}))
    return rows


@contextmanager
def _snapshot() -> Iterator[BaseDatabaseWrapper]:
    """A connection that sees the database as it is now, and holds up no writer if that can be helped."""
    database = connections[SNAPSHOT] = connection.copy(SNAPSHOT)
    try:
        if database.vendor == "sqlite":
            with _copy_if_room() as file:
                database.settings_dict["NAME"] = file
                database.cursor().execute("BEGIN DEFERRED")
                yield database
        else:
            # Tables are read in parts. Inside a transaction, that works behind a pooler too.
            database.settings_dict["DISABLE_SERVER_SIDE_CURSORS"] = False
            with transaction.atomic(SNAPSHOT), database.cursor() as cursor:
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
                yield database
    finally:
        database.close()
        del connections[SNAPSHOT]


@contextmanager
def _copy_if_room() -> Iterator[Path]:
    """A copy of the SQLite file, or where no disk has room for one, the file itself.

    A reader can lock writers out for as long as it reads, while copying takes a moment.
    """
    connection.ensure_connection()
    original = Path(connection.settings_dict["NAME"])
    for place in (settings.DATA_DIR, None):  # None is the system's temporary folder.
        with ExitStack() as stack:
            try:
                copy = Path(stack.enter_context(TemporaryDirectory(dir=place)), "snapshot.sqlite3")
                # The copy must not take the last of the room from those who are working.
                if shutil.disk_usage(copy.parent).free < 2 * original.stat().st_size:
                    continue
                with closing(sqlite3.connect(copy)) as target:
                    connection.connection.backup(target)
            except (OSError, sqlite3.OperationalError):
                continue
            yield copy
            return
    yield original
