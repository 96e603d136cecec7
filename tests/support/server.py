"""A real installation: the `setka` command on a data folder of its own, and `setka serve` on a free port."""

import json
import os
import re
import subprocess
import sys
import uuid
from functools import cached_property
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

import pytest

from tests.support.daemons import new_database
from tests.support.migrated import put_migrated_database
from tests.support.waiting import free_port, is_listening, wait_for

SETKA = [sys.executable, "-m", "setka"]

SIGN_IN = """
import json
from accounts.models import Department, Role
from accounts.services.people import ensure_person
from accounts.services.tokens import issue_token
from django.test import Client

secrets = {}
for role in Role.values:
    user, client = ensure_person(role, role), Client()
    user.departments.set(Department.objects.all() if user.role == "head" else [])
    client.force_login(user, backend="accounts.sessions.PasswordBackend")
    secrets[role] = {"session": client.session.session_key, "token": issue_token(user, "tests")}
print(json.dumps(secrets))
"""


class Server:
    """Extra keywords are environment variables. Without any, it runs on SQLite and needs no broker."""

    def __init__(self, folder, **environment):
        self.folder, self.port, self.process = folder, free_port(), None
        self.url = f"http://127.0.0.1:{self.port}"
        self.environment = {
            **{name: value for name, value in os.environ.items() if not name.startswith("DJANGO_")},
            "SETKA_DATA_DIR": str(folder / "data"),
            "SETKA_WEB_PROCESSES": "1",
            "DATABASE_URL": "",
            "REDIS_URL": "",
            **environment,
        }

    def command(self, *arguments):
        """Runs `setka ARGUMENTS` on this installation, to its end."""
        return subprocess.run(
            [*SETKA, *arguments],
            env=self.environment,
            capture_output=True,
            text=True,
            timeout=300,
            check=False,
        )

    def shell(self, code):
        """What this Python prints, when run with Django set up on this installation."""
        finished = self.command("shell", "--no-imports", "--command", code)
        assert finished.returncode == 0, finished.stderr
        return finished.stdout

    def start(self, *options):
        with (self.folder / "log").open("a") as log:
            command = [*SETKA, "serve", "--port", str(self.port), *options]
            self.process = subprocess.Popen(command, env=self.environment, stdout=log, stderr=log)
        wait_for(lambda: self.process.poll() is not None or is_listening(self.port))
        try:
            assert self.request("/healthz")[0] == 200
        except OSError:
            pytest.fail(f"setka serve did not start:\n{self.log}")
        return self

    def stop(self):
        if self.process:
            self.process.terminate()
            self.process.wait(60)

    @property
    def log(self):
        return (self.folder / "log").read_text()

    @property
    def printed_link(self):
        return re.findall(r"http\S+/accounts/link/\S+", self.log)[-1]

    def children(self, kind=""):
        """The ids of the server's child processes: all, or those of the kind "web" or "worker"."""
        pid = self.process.pid
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
        return [int(child) for child in children if f"setka.processes.{kind}" in _command_line(child)]

    @cached_property
    def secrets(self):
        """A session and a token for each role. Each user is named after the role."""
        return json.loads(self.shell(SIGN_IN))

    def request(self, path, body=None, headers=None, method=None):
        """The status and the body of a response, the body parsed if it is JSON."""
        try:
            request = Request(self.url + path, body, headers or {}, method=method)
            response = build_opener(ProxyHandler({})).open(request, timeout=120)
        except HTTPError as refusal:
            response = refusal
        with response:
            content = response.read().decode()
            return response.status, json.loads(
                content
            ) if "json" in response.headers.get_content_type() else content

    def api(self, path, data=None, *, file=None, role="registrar", method=None):
        """GET /api/v1/PATH, or POST `data` as JSON, or POST the path `file` as an upload."""
        headers = {
            "Authorization": f"Bearer {self.secrets[role]['token']}",
            "Content-Type": "application/json",
        }
        body = None if data is None else json.dumps(data).encode()
        if file:
            boundary = uuid.uuid4().hex
            disposition = f'form-data; name="file"; filename="{file.name}"'
            opening = f"--{boundary}\r\nContent-Disposition: {disposition}\r\n\r\n"
            body = opening.encode() + file.read_bytes() + f"\r\n--{boundary}--\r\n".encode()
            headers["Content-Type"] = f"multipart/form-data; boundary={boundary}"
        return self.request(f"/api/v1/{path}", body, headers, method)


def _command_line(pid):
    try:
        return Path(f"/proc/{pid}/cmdline").read_text()
    except OSError:
        return ""


@pytest.fixture
def make_server(tmp_path_factory):
    """Makes installations that are not yet started, and stops them after the test."""
    made = []

    def make(**environment):
        made.append(Server(tmp_path_factory.mktemp("server"), **environment))
        return made[-1]

    yield make
    for server in made:
        server.stop()


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """One `setka serve`, with no sample, for the whole run: give each test a term of its own."""
    environment = {}
    if database := os.environ["DATABASE_URL"]:
        environment["DATABASE_URL"] = new_database(database)
        if pooler := os.environ.get("SETKA_TEST_POOLER_URL"):
            environment["DATABASE_URL"] = f"{pooler}/{environment['DATABASE_URL'].rpartition('/')[2]}"
    if redis := os.environ["REDIS_URL"]:
        # A Redis database of its own, so that its worker takes no task of another test or test process.
        number = 1 + int(os.environ.get("PYTEST_XDIST_WORKER", "gw0").removeprefix("gw"))
        environment["REDIS_URL"] = f"{redis.rpartition('/')[0]}/{number}"
    shared = Server(tmp_path_factory.mktemp("server"), **environment)
    put_migrated_database(shared.folder / "data")
    try:
        yield shared.start("--no-sample")
    finally:
        shared.stop()
