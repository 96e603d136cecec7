"""docker-compose.yml's own commands and environment, on a real PostgreSQL and Redis but without Docker."""

import re
import subprocess
import sys

import pytest
import yaml

from tests.faults.site import PATIENCE_SECONDS
from tests.support.needs import REPOSITORY
from tests.support.server import SETKA
from tests.support.waiting import wait_for

SERVICES = yaml.safe_load((REPOSITORY / "docker-compose.yml").read_text())["services"]
PASSWORD = "p@ss/word#1"


def test_every_service_has_a_health_check_and_no_secret_has_a_default():
    for service in SERVICES.values():
        assert service["healthcheck"]["test"]
        for name, value in service.get("environment", {}).items():
            if "PASSWORD" in name or "SECRET" in name:
                assert re.fullmatch(r"\$\{\w+:(\?.+|-)\}", value)


def test_every_setting_of_the_manual_reaches_the_containers():
    settings = set(
        re.findall(r"^\| `(SETKA_\w+)`", (REPOSITORY / "docs/operations.md").read_text(), re.MULTILINE)
    )
    left_out = settings - set(SERVICES["web"]["environment"])
    assert left_out == {"SETKA_DATA_DIR", "SETKA_CACHE_DIR", "SETKA_DEBUG"}


def on_loopback(text, ports):
    """With this test's own servers in the place of the containers, and the password that .env would give."""
    text = re.sub(r"\$\{(\w+).*\}", lambda name: PASSWORD if name[1] == "POSTGRES_PASSWORD" else "", text)
    return re.sub(r"[\w.]+:(5432|6379|8000)", lambda address: f"127.0.0.1:{ports[address[1]]}", text)


def is_healthy(service, web):
    _cmd, _python, *arguments = SERVICES[service]["healthcheck"]["test"]
    command = [sys.executable, *(on_loopback(each, {"8000": web.port}) for each in arguments)]
    return subprocess.run(command, env={}, capture_output=True, check=False).returncode == 0


@pytest.mark.slow
def test_the_web_and_worker_services_build_the_sample(make_server, postgres, redis_server):
    postgres.guard(PASSWORD)
    ports = {"5432": postgres.port, "6379": redis_server.port}
    web = make_server(
        **{name: on_loopback(value, ports) for name, value in SERVICES["web"]["environment"].items()}
    )
    # The last of a repeated option counts, which keeps the test on loopback.
    web.start(*SERVICES["web"]["command"][2:], "--host", "127.0.0.1", "--port", str(web.port))
    assert "/accounts/link/" not in web.log
    assert (is_healthy("web", web), is_healthy("worker", web)) == (True, False)
    assert web.request("/readyz") == (
        503,
        {"status": "unavailable", "database": True, "broker": True, "worker": False},
    )

    with subprocess.Popen([*SETKA, *SERVICES["worker"]["command"][1:]], env=web.environment) as worker:
        try:
            wait_for(lambda: web.api("runs/1/")[1]["finished_at"], PATIENCE_SECONDS)
            assert web.api("runs/1/")[1]["complete"]
            assert is_healthy("worker", web)
        finally:
            worker.terminate()
    assert worker.returncode == 0
    assert not is_healthy("worker", web)
    assert web.command("link", "anna", "--role", "registrar").stdout.startswith(web.url)
    assert PASSWORD not in web.log
