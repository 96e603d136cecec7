"""Hundreds of tests start from the same term. Repeating its SQL takes a tenth of the time of making it."""

import uuid

from django.db import connection
from django.utils import timezone

from accounts.models import Department
from scheduling.models import Change, Term

_writes = {}


def made_or_replayed(make):
    """The term that `make()` stores. It is really made once for each state that the database starts in."""
    if connection.vendor != "sqlite" or Term.objects.exists():
        return make()
    with connection.cursor() as cursor:
        # With the same counters, new rows get the ids that the later statements expect.
        counters = tuple(cursor.execute("SELECT * FROM sqlite_sequence"))
        key = (make, counters, tuple(Department.objects.values_list()))
        if key not in _writes:
            term, _writes[key] = _recorded(make)
            return term
        for sql, rows in _writes[key]:
            for row in rows:
                cursor.execute(sql, row).fetchall()
    # Caches know a term by its uid.
    Term.objects.update(uid=uuid.uuid4(), changed_at=timezone.now())
    Change.objects.update(made_at=timezone.now())
    return Term.objects.get()


def _recorded(make):
    writes = []

    def note(execute, sql, parameters, many, context):
        rows = list(parameters) if many else [parameters]
        if not sql.startswith(("SELECT", "SAVEPOINT", "RELEASE", "BEGIN")):
            writes.append((sql, rows))
        return execute(sql, rows if many else parameters, many, context)

    with connection.execute_wrapper(note):
        return make(), writes
