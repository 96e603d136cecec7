"""docker-compose.yml's own commands and environment, on a real PostgreSQL and Redis but without Docker."""

import re
import subprocess

import yaml

from tests.support.needs import REPOSITORY
from tests.support.server import SETKA
from tests.support.waiting import wait_for

SERVICES = yaml.safe_load((REPOSITORY / "docker-compose.yml").read_text())["services"]


def test_every_service_has_a_health_check_and_no_secret_has_a_default():
    for service in SERVICES.values():
        assert service["healthcheck"]["test"]
        for name, value in service.get("environment", {}).items():
            if "PASSWORD" in name or "SECRET" in name:
                assert re.fullmatch(r"\$\{\w+:(\?.+|-)\}", value)


def test_the_web_and_worker_services_build_a_timetable(make_server, postgres, redis_server):
    environment = {
        name: re.sub(r"\$\{.*\}", "", value) for name, value in SERVICES["web"]["environment"].items()
    }
    web = make_server(
        **environment | {"DATABASE_URL": postgres.new_database(), "REDIS_URL": redis_server.url}
    )
    # The last of a repeated option counts, which keeps the test on loopback.
    web.start(*SERVICES["web"]["command"][2:], "--host", "127.0.0.1", "--port", str(web.port), "--no-sample")
    assert "/accounts/link/" not in web.log
    assert web.request("/readyz") == (
        503,
        {"status": "unavailable", "database": True, "broker": True, "worker": False},
    )

    term = web.api(
        "terms/", {"name": "Autumn", "starts_on": "2027-09-01", "ends_on": "2027-12-24", "time_zone": "UTC"}
    )[1]
    assert web.api(f"terms/{term['id']}/imports/", file=REPOSITORY / "tests/data/overloaded.csv")[0] < 300
    run = web.api(f"terms/{term['id']}/runs/", {"seconds": 1})[1]
    with subprocess.Popen([*SETKA, *SERVICES["worker"]["command"][1:]], env=web.environment) as worker:
        try:
            wait_for(lambda: web.api(f"runs/{run['id']}/")[1]["state"] not in ("queued", "running"), 400)
            assert web.api(f"runs/{run['id']}/")[1]["state"] == "done"
            assert web.request("/readyz")[0] == 200
        finally:
            worker.terminate()
    assert worker.returncode == 0

    redis_server.stop()
    assert web.request("/readyz")[1]["broker"] is False
    assert web.request("/healthz")[0] == 200
