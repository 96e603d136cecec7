"""An SQLite database that is migrated once for all runs. Copying it takes far less than migrating anew."""

import hashlib
import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from functools import cache
from pathlib import Path

import pytest
from django.conf import settings
from django.db.migrations.loader import MigrationLoader
from filelock import FileLock

from tests.support.needs import REPOSITORY

DATABASE_FILE = "setka.sqlite3"


@cache
def _template():
    digest = hashlib.sha256(f"{sqlite3.sqlite_version} {sorted(MigrationLoader(None).graph.nodes)}".encode())
    for source in sorted(REPOSITORY.glob("*/migrations/*.py")):
        digest.update(source.read_bytes())
    path = Path(os.environ["SETKA_CACHE_DIR"], f"migrated-{digest.hexdigest()[:16]}.sqlite3")
    path.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(path.with_suffix(".lock")):
        if not path.exists():
            _migrate(path)
    return path


def _migrate(path):
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        environment = os.environ | {"SETKA_DATA_DIR": folder, "DATABASE_URL": ""}
        subprocess.run([sys.executable, "-m", "setka", "migrate", "-v0"], env=environment, check=True)
        with closing(sqlite3.connect(Path(folder, DATABASE_FILE))) as database:
            database.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        Path(folder, DATABASE_FILE).replace(path)


def put_migrated_database(data_folder):
    data_folder.mkdir(exist_ok=True)
    shutil.copy(_template(), data_folder / DATABASE_FILE)


@pytest.fixture(scope="session")
def django_db_keepdb(request, django_db_modify_db_settings):
    """On SQLite, pytest-django finds its database ready, as if it had kept it from an earlier run."""
    if os.environ["DATABASE_URL"]:
        return request.config.getvalue("reuse_db")
    shutil.copy(_template(), settings.DATABASES["default"]["TEST"]["NAME"])
    return True
