"""A full disk: what is stored can be read and saved elsewhere, and every refusal names the cause."""

import errno
import sqlite3
import subprocess
from contextlib import closing, suppress
from pathlib import Path

import pytest
from django.db import OperationalError, connection
from psycopg.errors import DiskFull

from accounts.services.tokens import issue_token, use_token
from scheduling.services.transactions import disk
from setka.backup.archive import records_of
from tests.faults.site import TERM


@pytest.fixture
def small_disk(tmp_path):
    folder = tmp_path / "disk"
    folder.mkdir()
    mount = ["mount", "-t", "tmpfs", "-o", "size=8m", "tmpfs", folder]
    if subprocess.run(mount, capture_output=True, check=False).returncode:
        pytest.skip("needs the right to mount a tmpfs")
    yield folder
    subprocess.run(["umount", "--lazy", folder], check=True)


def fill(folder):
    with suppress(OSError), (folder / "filler").open("ab", buffering=0) as filler:
        while filler.write(bytes(4096)):
            pass


@pytest.mark.slow
def test_a_full_disk_is_read_backed_up_and_named(small_disk, start_site, tmp_path):
    site = start_site("--workers", "0", SETKA_DATA_DIR=str(small_disk))
    server, backup = site.server, str(tmp_path / "setka.backup")
    fill(small_disk)

    assert server.api("terms/", role="reader")[0] == 200  # This token has never been used.
    status, refusal = server.api("terms/", {**TERM, "name": "Spring"})
    assert (status, refusal["code"]) == (503, "disk_full")
    assert "disk is full" in site.page(f"/terms/{site.term}/build/")
    parts = {"database": True, "broker": True, "worker": None, "disk_full": True}
    assert server.request("/readyz") == (503, {"status": "unavailable", **parts})
    assert "is full. Free some space" in server.command("link", "reader").stderr

    server.stop()
    server.environment["TMPDIR"] = str(small_disk)  # As where one disk holds both.
    fill(small_disk)
    assert (finished := server.command("backup", backup)).returncode == 0, finished.stderr
    *records, end = records_of(Path(backup))
    rows = [record for record in records if isinstance(record, list)]
    assert (len(rows), any("Autumn" in row for row in rows)) == (end["rows"], True)

    del server.environment["TMPDIR"]
    site.start()
    assert "The disk is full" in server.log
    assert server.api(f"terms/{site.term}/elements/", role="head")[1]["count"] == 80
    (small_disk / "filler").unlink()
    assert server.api("terms/", {**TERM, "name": "Spring"})[0] == 201
    assert "disk_full" not in server.request("/readyz")[1]


@pytest.mark.skipif(connection.vendor != "sqlite", reason="holds SQLite's one lock")
def test_a_token_works_while_its_use_cannot_be_noted(transactional_db, reader):
    token = issue_token(reader, "portal")
    with closing(sqlite3.connect(connection.settings_dict["NAME"])) as writer:
        writer.execute("BEGIN IMMEDIATE")
        assert use_token(token) == reader
    assert reader.tokens.get().last_used_at is None
    assert connection.cursor().execute("PRAGMA busy_timeout").fetchone() == (60_000,)
    use_token(token)
    assert reader.tokens.get().last_used_at


def test_a_lack_of_room_is_told_from_other_failures():
    def wrapped(cause):
        error = OperationalError()
        error.__cause__ = cause
        return error

    with closing(sqlite3.connect(":memory:")) as database:
        database.execute("PRAGMA max_page_count = 1")
        with pytest.raises(sqlite3.OperationalError) as full:
            database.execute("CREATE TABLE lessons (name)")
    assert all(
        map(disk.is_out_of_room, [wrapped(full.value), wrapped(DiskFull()), OSError(errno.EDQUOT, "")])
    )
    others = [wrapped(sqlite3.OperationalError("database is locked")), OSError(errno.EACCES, ""), KeyError()]
    assert not any(map(disk.is_out_of_room, others))
