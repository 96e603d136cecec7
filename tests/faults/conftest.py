import shutil
import subprocess

import pytest

from tests.faults.site import Site
from tests.support.daemons import new_database
from tests.support.migrated import put_migrated_database
from tests.support.server import SETKA, Server


@pytest.fixture(scope="session")
def ready_on_sqlite(tmp_path_factory):
    """Migrated, and with its people signed in. Copying that takes far less than doing it for each test."""
    ready = Server(tmp_path_factory.mktemp("ready"))
    put_migrated_database(ready.folder / "data")
    assert ready.secrets
    return ready


@pytest.fixture(scope="session")
def ready_on_postgresql(postgres, ready_on_sqlite):
    """With the same data folder, whose secret key signs the sessions."""
    ready = Server(ready_on_sqlite.folder, DATABASE_URL=postgres.new_database())
    assert ready.command("migrate").returncode == 0
    assert ready.secrets
    return ready


@pytest.fixture
def secrets_by_database(ready_on_sqlite):
    return {"": ready_on_sqlite.secrets}


@pytest.fixture
def start_site(make_server, ready_on_sqlite, secrets_by_database):
    """Starts `setka serve` with a loaded term. Keywords are environment variables."""

    def start(*options, load=None, **environment):
        server = make_server(**{"SETKA_WORKER_TIMEOUT": "3", **environment})
        shutil.copytree(
            ready_on_sqlite.folder / "data", server.environment["SETKA_DATA_DIR"], dirs_exist_ok=True
        )
        if secrets := secrets_by_database.get(server.environment["DATABASE_URL"]):
            server.secrets = secrets
        return Site(server, options, load)

    return start


@pytest.fixture
def services(postgres, ready_on_postgresql, redis_server, secrets_by_database):
    """The environment of an institution's installation."""
    template = ready_on_postgresql.environment["DATABASE_URL"].rpartition("/")[2]
    database = new_database(postgres.url, f"TEMPLATE {template}")
    secrets_by_database[database] = ready_on_postgresql.secrets
    return {"DATABASE_URL": database, "REDIS_URL": redis_server.url}


@pytest.fixture(params=["sqlite", "postgresql"])
def either_backend(request):
    return request.getfixturevalue("services") if request.param == "postgresql" else {}


@pytest.fixture
def start_workers():
    started = []

    def start(site, count=1):
        command = [*SETKA, "worker", "--workers", str(count)]
        started.append(subprocess.Popen(command, env=site.server.environment))

    yield start
    for workers in started:
        workers.terminate()
        workers.wait()
