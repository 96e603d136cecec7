"""`setka serve`, as real processes."""

import os
import re
import signal
import socket
import subprocess
from pathlib import Path

import pytest

from tests.support.migrated import put_migrated_database
from tests.support.server import SETKA
from tests.support.waiting import is_listening, wait_for

pytestmark = pytest.mark.skipif(not Path("/proc/self").exists(), reason="needs Linux's /proc")


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def test_a_first_start_and_a_clean_stop(make_server):
    server = make_server(SETKA_ACCESS_LOG="1")
    # The token command races the server to create the database and the secret key.
    token = subprocess.Popen(
        [*SETKA, "token", "robot", "--role", "reader"],
        env=server.environment,
        stdout=subprocess.PIPE,
        text=True,
    )
    server.start()
    [secret] = token.communicate()[0].splitlines()
    assert server.request("/api/v1/schema/", headers={"Authorization": f"Bearer {secret}"})[0] == 200
    assert server.api("terms/")[1]["count"] == 1

    link = server.printed_link.removeprefix(server.url)
    assert server.request(link, method="HEAD")[0] == 200
    wait_for(lambda: "HEAD /accounts/link/[hidden]/" in server.log)
    assert server.log.count(link) == 1
    assert server.command("link", "robot").stdout.startswith(f"{server.url}/accounts/link/")

    wait_for(lambda: server.api("runs/1/")[1]["state"] != "queued")
    children = server.children()
    server.process.send_signal(signal.SIGINT)
    assert server.process.wait(60) == 0
    assert not any(map(is_running, children))
    assert not is_listening(server.port)
    assert not re.search("Traceback|Warning|WARNING|ERROR", server.log)


def test_children_are_restarted_and_never_outlive_the_server(make_server):
    server = make_server()
    put_migrated_database(server.folder / "data")
    server.start("--no-sample")
    [web], [worker] = server.children("web"), server.children("worker")
    assert "numba" not in Path(f"/proc/{web}/maps").read_text()
    assert "ortools" not in Path(f"/proc/{web}/maps").read_text()

    os.kill(web, signal.SIGKILL)
    os.kill(worker, signal.SIGKILL)
    wait_for(lambda: len(set(server.children()) - {web, worker}) == 2)
    assert server.request("/healthz")[0] == 200

    children = server.children()
    server.process.kill()
    wait_for(lambda: not any(map(is_running, children)) and not is_listening(server.port))


def test_a_busy_port_is_explained(make_server):
    server = make_server()
    with socket.create_server(("127.0.0.1", server.port)):
        finished = server.command("serve", "--port", str(server.port))
    assert finished.returncode == 2
    assert f"Port {server.port} is in use" in finished.stderr
