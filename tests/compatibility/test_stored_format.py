"""The data of every release must still load, mean the same, and be usable."""

import pytest

from accounts.models import User
from scheduling.models import Change, Step, Term
from scheduling.services.history.undoing import undo_change
from scheduling.services.versions.adjusting.steps import undo
from setka.backup.archive import records_of
from setka.backup.restoring import restore_file
from tests.compatibility.snapshots import MEANING, RELEASES, STORED, current_meaning, losses, read
from tests.support.everything import all_rows
from tests.support.people import PASSWORD, client_of


def stored_ids(path):
    tables = {}
    for record in records_of(path):
        if isinstance(record, list):
            tables[next(reversed(tables))].append(record[0])
        elif "table" in record:
            tables[record["table"]] = []
    return tables


def test_there_is_a_release_to_hold_to():
    assert RELEASES


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_what_a_release_stored_still_works(transactional_db, release):
    restore_file(release / STORED)

    kept = {label.lower(): {row["id"] for row in rows} for label, rows in all_rows().items()}
    assert not [table for table, ids in stored_ids(release / STORED).items() if set(ids) - kept[table]]
    assert not list(losses(read(release / MEANING), current_meaning()))

    registrar = User.objects.get(username="registrar")
    assert registrar.check_password(PASSWORD)
    browser = client_of(registrar)
    for term in Term.objects.all():
        pages = [f"/terms/{term.pk}/{page}" for page in ("", "build/", "history/", "rules/")]
        for page in (*pages, *(each.get_absolute_url() for each in term.timetables.all())):
            assert browser.get(page, follow=True).status_code == 200, page

    move = Step.objects.get(kind=Step.Kind.MOVE)
    assert undo(move.timetable, user=registrar)
    undo_change(Change.objects.filter(rows__action="removed", rows__table="lessonelement").get())
    assert move.timetable.term.elements.filter(subject="Latin").exists()
