"""Put a backup in the place of all that is stored, in one transaction.

The tables are made anew as the backup's own version had them, filled, and then migrated like any older
installation. So a migration is all that a change to a model needs to keep old backups usable.
"""

import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import groupby, islice
from pathlib import Path
from typing import Any

from django.apps import apps
from django.contrib.sessions.models import Session
from django.core.exceptions import FieldDoesNotExist, ValidationError
from django.db import DataError, IntegrityError, OperationalError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Model

from setka.backup.archive import FORMAT, BackupError, records_of
from setka.backup.tables import APPS, Migration, last_id, models_after, set_last_id

BATCH = 2000
LOCK_TRIES = 60


def restore_file(path: Path) -> int:
    """Returns the number of rows. After any failure, the database is as it was."""
    records = records_of(path)
    try:
        migrations = _migrations_of(next(records))
        # SQLite changes tables inside a transaction only if it checks no keys; `_fill` checks them.
        with connection.constraint_checks_disabled(), transaction.atomic():
            last_ids = _drop_tables()
            executor = MigrationExecutor(connection)
            executor.migrate(_latest(executor, migrations))
            rows = _fill(models_after(executor.loader, migrations), records, last_ids)
            executor = MigrationExecutor(connection)
            executor.migrate(executor.loader.graph.leaf_nodes())
            Session.objects.all().delete()
    except (DataError, IntegrityError) as error:
        raise BackupError(f"The database refuses a row of the backup: {error}") from error
    except (LookupError, TypeError, ValueError, FieldDoesNotExist, ValidationError) as error:
        raise BackupError(f"The backup is damaged ({type(error).__name__}: {error}).") from error
    return rows


def _migrations_of(header: Mapping[str, Any]) -> list[Migration]:
    migrations = [(app, name) for app, name in header["migrations"]]
    known = MigrationExecutor(connection).loader.graph.nodes
    if header["format"] != FORMAT or not all(each in known for each in migrations):
        raise BackupError(f"The backup is from a later Setka ({header['version']}). Upgrade this one first.")
    return migrations


def _latest(executor: MigrationExecutor, migrations: Sequence[Migration]) -> list[Any]:
    """Without those that others among them depend on, which the executor would take for ways back."""
    plans = map(executor.loader.graph.forwards_plan, migrations)
    earlier = {each for plan in plans for each in plan[:-1]}
    return [each for each in migrations if each not in earlier]


def _drop_tables() -> dict[str, int]:
    """Returns the last id of each, so that no link or cache can come to mean another row."""
    prefixes = tuple(f"{app}_" for app in APPS)
    tables = [name for name in connection.introspection.table_names() if name.startswith(prefixes)]
    if connection.vendor == "postgresql":
        _lock(tables)
    models = (model for model in apps.get_models(include_auto_created=True) if model._meta.db_table in tables)
    last_ids = {model._meta.label_lower: last_id(connection, model) for model in models}
    with connection.cursor() as cursor:
        for table in tables:
            cascade = "CASCADE" if connection.vendor == "postgresql" else ""
            cursor.execute(f"DROP TABLE {connection.ops.quote_name(table)} {cascade}")
    MigrationRecorder(connection).migration_qs.filter(app__in=APPS).delete()
    return last_ids


def _lock(tables: Sequence[str]) -> None:
    """All or none. Giving way sooner than PostgreSQL looks for a deadlock spares the requests under way."""
    names = ", ".join(map(connection.ops.quote_name, tables))
    for _try in range(LOCK_TRIES):
        with suppress(OperationalError), transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET LOCAL lock_timeout = '500ms'")
            cursor.execute(f"LOCK TABLE {names}")
            cursor.execute("SET LOCAL lock_timeout TO DEFAULT")
            return
        time.sleep(0.5)
    raise BackupError("The database is too busy. Stop Setka, and try again.")


def _fill(models: Mapping[str, type[Model]], records: Iterator[Any], last_ids: Mapping[str, int]) -> int:
    connection.check_constraints()  # On PostgreSQL this defers again the keys that migrations made immediate.
    count = 0
    heading: dict[str, Any] = {}
    for are_rows, group in groupby(records, lambda record: isinstance(record, list)):
        if are_rows:
            count += _insert(models[heading["table"]], heading["fields"], group)
            continue
        for heading in group:
            if label := heading.get("table"):
                set_last_id(connection, models[label], max(heading["last_id"], last_ids.get(label, 0)))
    if heading.get("rows") != count:
        raise BackupError("The backup is cut short.")
    connection.check_constraints()
    return count


def _insert(model: type[Model], names: Sequence[str], rows: Iterator[Sequence[Any]]) -> int:
    """Plain SQL: the ORM would stamp the rows with the time of the restore, and take far longer."""
    fields: list[Any] = [model._meta.get_field(name) for name in names]
    database = transaction.get_connection()
    table, *columns = map(database.ops.quote_name, [model._meta.db_table, *(each.column for each in fields)])
    sql = f"INSERT INTO {table} ({', '.join(columns)}) VALUES ({', '.join(['%s'] * len(fields))})"  # noqa: S608

    def prepared(row: Sequence[Any]) -> list[Any]:
        pairs = zip(fields, row, strict=True)
        return [field.get_db_prep_save(field.to_python(value), database) for field, value in pairs]

    count = 0
    with database.cursor() as cursor:
        while batch := list(map(prepared, islice(rows, BATCH))):
            cursor.executemany(sql, batch)
            count += len(batch)
    return count
