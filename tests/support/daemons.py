"""A PostgreSQL, a pgbouncer and a Redis of the tests' own, on loopback, which a test may stop and start."""

import os
import shutil
import subprocess
import tempfile
import uuid
from pathlib import Path

import psycopg
import pytest

from tests.support import needs
from tests.support.waiting import free_port, is_listening, wait_for

GUARDED = "setka"


def new_database(server_url, options=""):
    """The address of a new, empty database on the server that `server_url` names."""
    name = f"setka_{uuid.uuid4().hex[:12]}"
    with psycopg.connect(server_url, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name} {options}")
    return f"{server_url.rpartition('/')[0]}/{name}"


class Postgres:
    def __init__(self, folder):
        self.programs, self.folder, self.port = needs.postgres(), folder, free_port()
        self.url = f"postgres://setka@127.0.0.1:{self.port}/postgres"
        self.owner = "nobody" if os.getuid() == 0 else None  # PostgreSQL refuses to run as root.
        if self.owner:
            shutil.chown(folder, self.owner)
        self._run("initdb", "--username=setka", "--auth=trust", "--encoding=UTF8", "--locale=C.UTF-8", "-N")
        rules = folder / "data" / "pg_hba.conf"
        rules.write_text(f"host {GUARDED} all 127.0.0.1/32 scram-sha-256\n{rules.read_text()}")

    def _run(self, program, *arguments, check=True):
        command = [self.programs / program, "-D", self.folder / "data", *arguments]
        subprocess.run(command, check=check, cwd=self.folder, user=self.owner, stdout=subprocess.DEVNULL)

    def start(self):
        options = f"-h 127.0.0.1 -p {self.port} -k {self.folder} -F"
        self._run("pg_ctl", "start", "--wait", "-l", self.folder / "log", "-o", options)

    def stop(self):
        self._run("pg_ctl", "stop", "--wait", "--mode=fast", check=False)

    def new_database(self):
        return new_database(self.url)

    def guard(self, password):
        """Makes the database "setka", the only one that asks for a password."""
        with psycopg.connect(self.url, autocommit=True) as connection:
            connection.execute(f"ALTER ROLE setka PASSWORD '{password}'")
            connection.execute(f"CREATE DATABASE {GUARDED}")


class Daemon:
    """A program that stays in the foreground, and listens on `port`."""

    owner = None

    def start(self):
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        self.process = subprocess.Popen(self.command, cwd=self.folder, user=self.owner, **quiet)
        wait_for(lambda: is_listening(self.port))

    def stop(self):
        self.process.kill()
        self.process.wait()

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()


class Pgbouncer(Daemon):
    """In transaction mode, with a small pool. Each transaction gets the next connection, as under load."""

    def __init__(self, postgres):
        self.folder, self.owner, self.port = postgres.folder, postgres.owner, free_port()
        self.url = f"postgres://setka@127.0.0.1:{self.port}/postgres"
        self.command = [needs.pgbouncer(), "pgbouncer.ini"]
        (self.folder / "pgbouncer.ini").write_text(
            f"[databases]\n* = host=127.0.0.1 port={postgres.port} user=setka\n"
            f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {self.port}\nunix_socket_dir =\n"
            "auth_type = any\npool_mode = transaction\nserver_round_robin = 1\ndefault_pool_size = 3\n"
        )


class Redis(Daemon):
    """It saves nothing, so stopping it also empties it. With a certificate, it speaks only TLS."""

    def __init__(self, folder, certificate=None, key=None):
        self.folder, self.port = folder, free_port()
        self.url = f"{'rediss' if certificate else 'redis'}://127.0.0.1:{self.port}/0"
        self.command = [needs.redis(), "--bind", "127.0.0.1", "--save", "", "--port"]
        if certificate:
            files = ["--tls-cert-file", certificate, "--tls-key-file", key]
            self.command += ["0", *files, "--tls-auth-clients", "no", "--tls-port"]
        self.command.append(str(self.port))


@pytest.fixture(scope="session")
def postgres():
    # Not under pytest's temporary folder, which only its owner may enter.
    with tempfile.TemporaryDirectory(prefix="setka-postgres-") as folder:
        daemon = Postgres(Path(folder))
        daemon.start()
        yield daemon
        daemon.stop()


@pytest.fixture
def redis_server(tmp_path):
    with Redis(tmp_path) as daemon:
        yield daemon


@pytest.fixture
def pgbouncer(postgres):
    with Pgbouncer(postgres) as daemon:
        yield daemon
