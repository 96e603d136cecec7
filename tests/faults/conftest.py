import subprocess

import pytest

from tests.faults.site import Site
from tests.support.server import SETKA


@pytest.fixture
def start_site(make_server):
    """Starts `setka serve` with a loaded term. Keywords are environment variables."""

    def start(*options, load=None, **environment):
        return Site(make_server(**{"SETKA_WORKER_TIMEOUT": "3", **environment}), options, load)

    return start


@pytest.fixture
def services(postgres, redis_server):
    """The environment of an institution's installation."""
    return {"DATABASE_URL": postgres.new_database(), "REDIS_URL": redis_server.url}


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
