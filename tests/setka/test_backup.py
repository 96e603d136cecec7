import gzip
import json
import subprocess
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder

from scheduling.models import LessonElement, Run, Term
from setka.backup.archive import records_of
from tests.support.everything import all_rows, store_everything
from tests.support.server import SETKA
from tests.support.terms import term_with


def setka(*arguments):
    call_command(*map(str, arguments), stdout=StringIO())


@pytest.fixture
def backup(transactional_db, tmp_path):
    store_everything()
    setka("backup", tmp_path / "setka.backup")
    return tmp_path / "setka.backup"


def test_everything_comes_back_and_no_id_is_given_out_twice(backup):
    before = all_rows()
    later = term_with(name="Made after the backup").pk
    Term.objects.get(name="Autumn").delete()
    with pytest.raises(CommandError, match="Add --replace"):
        setka("restore", backup)

    setka("restore", backup, "--replace")
    assert all_rows() == before
    assert term_with().pk > later
    assert backup.stat().st_mode & 0o077 == 0


def test_a_bad_file_is_named_and_changes_nothing(backup, tmp_path):
    before, packed = all_rows(), backup.read_bytes()
    lines = gzip.decompress(packed).splitlines(keepends=True)
    first_term = 1 + next(n for n, line in enumerate(lines) if b'"table": "scheduling.term"' in line)
    for data, cause in [
        (b"teacher,groups\n", "not a file that `setka backup` wrote"),
        (b"".join(lines).replace(b"0001_initial", b"9999_future"), "from a later Setka"),
        (packed[: len(packed) // 2], "cut short"),
        (b"".join(lines[:-9]), "cut short"),
        (b"".join([*lines[:first_term], lines[first_term], *lines[first_term:]]), "refuses a row"),
    ]:
        (tmp_path / "bad").write_bytes(data)
        with pytest.raises(CommandError, match=f"(?s){cause}.*Nothing was changed"):
            setka("restore", tmp_path / "bad", "--replace")
        assert all_rows() == before


def test_a_database_of_a_later_version_is_refused_until_a_backup_replaces_it(backup):
    MigrationRecorder(connection).record_applied("scheduling", "9999_future")
    for command in (("token", "registrar"), ("backup", backup)):
        with pytest.raises(CommandError, match="later version"):
            setka(*command)
    setka("restore", backup, "--replace")
    setka("token", "registrar")


def test_a_backup_does_not_overwrite_another_kind_of_file(db, tmp_path):
    (tmp_path / "load.csv").write_text("teacher,groups\n")
    with pytest.raises(CommandError, match="left alone"):
        setka("backup", tmp_path / "load.csv")
    with pytest.raises(CommandError, match="cannot be written"):
        setka("backup", tmp_path / "nowhere" / "setka.backup")


@pytest.mark.slow
def test_a_backup_of_an_older_database_is_migrated(backup):
    lessons, runs = LessonElement.objects.count(), Run.objects.count()
    try:
        MigrationExecutor(connection).migrate([("scheduling", "0001_initial")])
        setka("backup", backup)
        setka("restore", backup, "--replace")
    finally:
        setka("migrate")
    assert [name for app, name in next(records_of(backup))["migrations"] if app == "scheduling"] == [
        "0001_initial"
    ]
    assert (LessonElement.objects.count(), Run.objects.count()) == (lessons, runs)


@pytest.mark.slow
def test_an_installation_moves_to_postgresql_and_back_through_pipes(backup, make_server, postgres):
    def through(installation, data):
        run = {"env": installation.environment, "stdout": subprocess.PIPE}
        subprocess.run([*SETKA, "restore", "-"], input=data, check=True, **run)
        return subprocess.run([*SETKA, "backup", "-"], check=True, **run).stdout

    def content(data):
        return [json.loads(line) for line in gzip.decompress(data).splitlines()[1:]]

    original = backup.read_bytes()
    from_postgresql = through(make_server(DATABASE_URL=postgres.new_database()), original)
    assert content(from_postgresql) == content(original)
    assert content(through(make_server(), from_postgresql)) == content(original)
