"""The tables that a backup holds, and the counters that give out their ids."""

from collections.abc import Iterable

from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.migrations.loader import MigrationLoader
from django.db.models import AutoField, Model

# Sessions and the count of wrong passwords are not worth keeping.
APPS = ("accounts", "scheduling")

Migration = tuple[str, str]


def models_after(loader: MigrationLoader, migrations: Iterable[Migration]) -> dict[str, type[Model]]:
    """By label, the models as those migrations leave them, with the tables of many-to-many fields."""
    models = loader.project_state(list(migrations)).apps.get_models(include_auto_created=True)
    return {model._meta.label_lower: model for model in models if model._meta.app_label in APPS}


def is_from_later_version(loader: MigrationLoader) -> bool:
    return any(each[0] in APPS and each not in loader.disk_migrations for each in loader.applied_migrations)


def last_id(database: BaseDatabaseWrapper, model: type[Model]) -> int:
    """The highest id ever given out. Undo brings deleted rows back under their ids, so none may be reused."""
    if not isinstance(key := model._meta.pk, AutoField):
        return 0
    with database.cursor() as cursor:
        if database.vendor == "sqlite":
            cursor.execute("SELECT MAX(seq) FROM sqlite_sequence WHERE name = %s", [model._meta.db_table])
        else:
            sql = "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s))"
            cursor.execute(sql, [model._meta.db_table, key.column])
        return cursor.fetchone()[0] or 0


def set_last_id(database: BaseDatabaseWrapper, model: type[Model], last: int) -> None:
    if not last:
        return
    table = model._meta.db_table
    with database.cursor() as cursor:
        if database.vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence VALUES (%s, %s)", [table, last])
        else:
            sql = "SELECT setval(pg_get_serial_sequence(%s, %s), %s)"
            cursor.execute(sql, [table, model._meta.pk.column, last])
