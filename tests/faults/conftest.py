import shutil
import subprocess

import pytest

from tests.faults.site import Site
from tests.support.daemons import new_database
from tests.support.server import SETKA, Server


def migrated(server):
    assert server.command("migrate").returncode == 0
    return server


@pytest.fixture(scope="session")
def migrated_folder(tmp_path_factory):
    """Copying a database that is ready takes far less than migrating a new one for each test."""
    return migrated(Server(tmp_path_factory.mktemp("ready"))).folder / "data"


@pytest.fixture(scope="session")
def migrated_database(postgres, tmp_path_factory):
    address = postgres.new_database()
    migrated(Server(tmp_path_factory.mktemp("ready"), DATABASE_URL=address))
    return address.rpartition("/")[2]


@pytest.fixture
def start_site(make_server, migrated_folder):
    """Starts `setka serve` with a loaded term. Keywords are environment variables."""

    def start(*options, load=None, **environment):
        server = make_server(**{"SETKA_WORKER_TIMEOUT": "3", **environment})
        shutil.copytree(migrated_folder, server.folder / "data", dirs_exist_ok=True)
        return Site(server, options, load)

    return start


@pytest.fixture
def services(postgres, migrated_database, redis_server):
    """The environment of an institution's installation."""
    database = new_database(postgres.url, f"TEMPLATE {migrated_database}")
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
