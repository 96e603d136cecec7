"""Write tens of thousands of rows from plain tuples.

`bulk_create` builds a model instance and compiles SQL for every row, which takes several times as long
as the database does. On SQLite these run one prepared statement instead. PostgreSQL would be sent a
statement for each row that way, so it gets thousands at once: by COPY, or as one JSON value.
"""

import json
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import Any

from django.db import connection, models
from django.utils.translation import gettext as _

from scheduling.core.errors import InputError
from scheduling.models.write_hooks import about_to_write

# Well below the number of parameters that either database takes in one statement.
BATCH = 10_000

Row = Sequence[Any]


def insert_rows(model: type[models.Model], fields: Sequence[str], rows: Iterable[Row]) -> None:
    """A field that is not named gets its default, which is worked out once for all the rows."""
    unnamed = [each for each in model._meta.fields if each.name not in fields and each.has_default()]
    if defaults := [each.get_default() for each in unnamed]:
        fields, rows = [*fields, *(each.name for each in unnamed)], ((*row, *defaults) for row in rows)
    table, columns = _quoted(model, fields)
    into = f"{table} ({', '.join(columns)})"
    if not (rows := list(rows)):  # Read first, since that may take a query.
        return
    prepared: Any = _prepared([_field(model, name) for name in fields], rows)
    with connection.cursor() as cursor:
        if not _is_postgresql():
            cursor.executemany(f"INSERT INTO {into} VALUES ({', '.join(['%s'] * len(fields))})", prepared)  # noqa: S608
            return
        with connection.wrap_database_errors, cursor.copy(f"COPY {into} FROM STDIN") as copy:
            for row in prepared:
                copy.write_row(row)


def update_rows(model: type[models.Model], fields: Sequence[str], rows: Iterable[Row]) -> None:
    """Each row holds the values of `fields`, and then the id."""
    if not (rows := list(rows)):
        return
    about_to_write(model, [row[-1] for row in rows])
    table, columns = _quoted(model, fields)
    prepared = list(_prepared([_field(model, name) for name in fields], rows))
    with connection.cursor() as cursor:
        if not _is_postgresql():
            changes = ", ".join(f"{column} = %s" for column in columns)
            cursor.executemany(f"UPDATE {table} SET {changes} WHERE id = %s", prepared)  # noqa: S608
            return
        types = (_field(model, name).cast_db_type(connection) for name in fields)
        changes = ", ".join(
            f"{column} = (new ->> {at})::{kind}"
            for at, (column, kind) in enumerate(zip(columns, types, strict=True))
        )
        sql = (
            f"UPDATE {table} SET {changes} FROM jsonb_array_elements(%s) new WHERE id = (new ->> -1)::bigint"  # noqa: S608
        )
        for start in range(0, len(prepared), BATCH):
            cursor.execute(sql, [json.dumps(prepared[start : start + BATCH])])


def delete_rows(model: type[models.Model], field: str, values: Iterable[int]) -> None:
    """Nothing cascades: delete what refers to the rows first."""
    values = list(values)
    if field == "id":
        about_to_write(model, values)
    table, (column,) = _quoted(model, [field])
    with connection.cursor() as cursor:
        for batch in batches(values):
            cursor.execute(f"DELETE FROM {table} WHERE {column} IN ({', '.join(map(str, map(int, batch)))})")  # noqa: S608


def _is_postgresql() -> bool:
    return connection.vendor == "postgresql"


def _field(model: type[models.Model], name: str) -> "models.Field[Any, Any]":
    return next(field for field in model._meta.fields if field.name == name)


def _quoted(model: type[models.Model], fields: Sequence[str]) -> tuple[str, list[str]]:
    quote = connection.ops.quote_name
    return quote(model._meta.db_table), [quote(str(_field(model, name).column)) for name in fields]


def _prepared(fields: "list[models.Field[Any, Any]]", rows: Iterable[Row]) -> Iterator[Row]:
    adapters = [(index, adapt) for index, field in enumerate(fields) if (adapt := _adapter(field))]
    for row in rows:
        values = list(row)
        for index, adapt in adapters:
            values[index] = adapt(values[index])
        yield values


def _adapter(field: "models.Field[Any, Any]") -> Callable[[Any], Any] | None:
    if isinstance(field, models.JSONField):
        return _json
    if isinstance(field, models.CharField | models.TextField):
        return lambda text: text and storable(text, field.max_length)
    return None


def _json(value: Any) -> str:
    if value in ((), []):
        return "[]"
    text = json.dumps(value)
    if "\\u0000" in text.replace("\\\\", ""):
        _refuse_nul(str(value))
    return text


def storable(text: str, most: int | None = None) -> str:
    """Refuse on every database the text that PostgreSQL would."""
    if most is not None and len(text) > most:
        message = _("“%(start)s…” is %(n)d characters long; the limit is %(most)d.")
        raise InputError(message % {"start": text[:40], "n": len(text), "most": most})
    if "\0" in text:
        _refuse_nul(text)
    return text


def _refuse_nul(text: str) -> None:
    message = _("“%(text)s” contains a null character, which cannot be stored.")
    raise InputError(message % {"text": text.replace("\0", "␀")[:80]})


def batches(ids: Collection[int]) -> Iterator[list[int]]:
    ordered = sorted(ids)
    return (ordered[start : start + BATCH] for start in range(0, len(ordered), BATCH))
