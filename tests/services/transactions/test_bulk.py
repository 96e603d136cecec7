"""Bulk writes take another way on each database, and must store the same on both."""

import sqlite3
from contextlib import closing

import pytest
from django.db import IntegrityError, connection, transaction

from scheduling.models import Room, Term
from scheduling.services.transactions.bulk import BATCH, delete_rows, insert_rows, update_rows
from scheduling.services.transactions.snapshots import take_snapshots

FIELDS = ("name", "building", "seats", "general", "sets")
AWKWARD = [
    ("Tab\there", "Line\nbreak\r", None, False, [["\\N", 'a "b"']]),
    ("\\N", "", 0, True, []),
    ("Зал 100%s", "null", 7, True, [["\U0001f3eb", "\\"]]),
]


def add_rooms(term, rows):
    insert_rows(Room, ("term", "sort_key", "kind", *FIELDS), ((term.pk, "", "", *row) for row in rows))
    return list(term.rooms.order_by("pk").values_list("pk", flat=True))


def test_awkward_values_are_stored_as_they_are(term):
    ids = add_rooms(term, AWKWARD)
    assert list(term.rooms.order_by("pk").values_list(*FIELDS)) == AWKWARD
    turned = [(f"{name}'", *rest) for name, *rest in reversed(AWKWARD)]
    update_rows(Room, FIELDS, [(*row, pk) for row, pk in zip(turned, ids, strict=True)])
    assert list(term.rooms.order_by("pk").values_list(*FIELDS)) == turned
    delete_rows(Room, "id", ids[:2])
    assert list(term.rooms.values_list("pk", flat=True)) == ids[2:]


def test_a_refused_row_raises_djangos_own_error(term):
    with pytest.raises(IntegrityError), transaction.atomic():
        add_rooms(term, AWKWARD[:1] * 2)


def test_snapshots_hold_only_the_rows_that_were_asked_for(term):
    first, _between, last = add_rooms(term, AWKWARD)
    assert take_snapshots(term, "room", [first, last]).keys() == {first, last}


def test_on_sqlite_a_large_change_locks_no_reader_out_before_it_commits(transactional_db, term):
    if connection.vendor != "sqlite":
        pytest.skip("PostgreSQL's readers never wait for a writer")
    with transaction.atomic(), closing(sqlite3.connect(connection.settings_dict["NAME"], timeout=0)) as other:
        add_rooms(term, [(f"{number:0400}", "", None, True, []) for number in range(BATCH)])
        assert other.execute(f"SELECT COUNT(*) FROM {Term._meta.db_table}").fetchone() == (1,)  # noqa: S608
