"""Turning the environment into settings for what Setka talks to: its folder, database, broker and mail."""

import os
import secrets
import ssl
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import SplitResult, parse_qsl, unquote, urlencode

import dj_database_url

from config import environment
from config.environment import SettingError
from scheduling.core.folders import NO_ROOM, data_dir

SHORTEST_SECRET_KEY = 50


def writable_data_dir() -> Path:
    try:
        folder = data_dir().resolve()
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        # What is on a full disk can still be read and backed up.
        if error.errno not in NO_ROOM or not data_dir().is_dir():
            raise SettingError(
                "SETKA_DATA_DIR", f"must be a folder that Setka can write to: {error}"
            ) from None
    return folder


def secret_key(folder: Path) -> str:
    """The key from the environment, or else one that is generated once and kept in the data folder."""
    name = "SETKA_SECRET_KEY"
    key = environment.text(name)
    if not key:
        path = folder / "secret-key"
        if not path.exists():
            try:
                _create_once(path, secrets.token_urlsafe(SHORTEST_SECRET_KEY))
            except OSError as error:
                raise SettingError("SETKA_DATA_DIR", f"cannot take the secret key: {error}") from None
        name, key = str(path), path.read_text(encoding="utf-8").strip()
    if len(key) < SHORTEST_SECRET_KEY:
        raise SettingError(name, f"must hold at least {SHORTEST_SECRET_KEY} random characters.")
    return key


def _create_once(path: Path, content: str) -> None:
    """Of several processes that start together, one wins, and none sees a half-written file."""
    with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft:
        draft.write(content)
        draft.flush()
        os.fsync(draft.fileno())
        with suppress(FileExistsError):
            path.hardlink_to(draft.name)


def site_address() -> SplitResult | None:
    site = environment.address("SETKA_URL", ("https", "http"))
    if site and (not site.hostname or site.path.strip("/") or site.query or site.username):
        raise SettingError("SETKA_URL", "must name a host and no path, like https://timetable.example.edu.")
    return site


def database(folder: Path) -> dict[str, Any]:
    address = environment.address("DATABASE_URL", ("postgres", "postgresql"))
    if address is None:
        return {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": folder / "setka.sqlite3",
            # A new connection reads the whole schema, which takes about as long as a reader's request does.
            "CONN_MAX_AGE": 600,
            # Writers queue for the lock at BEGIN; otherwise one that read first fails at once. The journal
            # stays in its default mode, because WAL can corrupt a shared file before SQLite 3.51.3.
            # A change that spilled from memory would lock readers out from then on, not only as it commits.
            "OPTIONS": {
                "transaction_mode": "IMMEDIATE",
                "timeout": 60,
                "init_command": "PRAGMA cache_spill = OFF",
            },
        }
    if not address.path.strip("/"):
        raise SettingError("DATABASE_URL", "must end with the name of a database.")
    parsed = dj_database_url.parse(
        environment.text("DATABASE_URL"),
        conn_max_age=600,
        conn_health_checks=True,
        # Behind a pooler, each transaction may get another connection. Django already prepares no statements.
        disable_server_side_cursors=True,
    )
    return {**parsed, "OPTIONS": {"connect_timeout": 5, **parsed.get("OPTIONS", {})}}


class Broker(NamedTuple):
    """What Celery is told."""

    transport: str | None
    address: str
    options: dict[str, Any]
    tls: dict[str, Any] | None = None


def broker(folder: Path) -> Broker:
    """Redis if it is named, or else files in a folder."""
    address = environment.address("REDIS_URL", ("redis", "rediss"))
    if address is None:
        # The host is never used, but Kombu warns if there is none.
        return Broker(
            "setka.processes.folder_queue:Transport", "localhost", {"folder": str(folder / "queue")}
        )
    if not (address.path.strip("/") or "0").isdigit():
        raise SettingError("REDIS_URL", "must end with a database number, like redis://localhost:6379/0.")
    # Short waits: someone is waiting for the page, and a lost message is sent again from its run's row.
    options = {
        "socket_connect_timeout": 2,
        "socket_timeout": 5,
        "max_retries": 0,
        "global_keyprefix": "setka:",
    }
    # Kombu would put the address's options for TLS in the place of ours, so they are taken out of it.
    query = dict(parse_qsl(address.query))
    asked = {name: query.pop(name) for name in list(query) if name.startswith("ssl_")}
    tls = _redis_tls(asked) if asked or address.scheme == "rediss" else None
    server = environment.text("REDIS_URL").partition("?")[0]
    return Broker(None, f"{server}?{urlencode(query)}" if query else server, options, tls)


def _redis_tls(asked: dict[str, str]) -> dict[str, Any]:
    """The certificate and the host name are checked, unless the address says in so many words not to."""
    if authority := asked.get("ssl_ca_certs"):
        try:
            ssl.create_default_context(cafile=authority)
        except OSError as error:
            raise SettingError("REDIS_URL", f"must give ssl_ca_certs a readable PEM file: {error}") from None
    checks = asked.get("ssl_cert_reqs", "").lower() not in ("none", "cert_none")
    return {
        **asked,
        "ssl_cert_reqs": ssl.CERT_REQUIRED if checks else ssl.CERT_NONE,
        "ssl_check_hostname": checks and asked.get("ssl_check_hostname", "").lower() != "false",
    }


def mail_server() -> dict[str, Any]:
    """`smtp://` is plain, `smtp+tls://` uses STARTTLS, and `smtps://` is encrypted from the start."""
    ports = {"smtp": 25, "smtp+tls": 587, "smtps": 465}
    address = environment.address("SETKA_EMAIL_URL", ports) or SplitResult("smtp", "", "", "", "")
    if environment.text("SETKA_EMAIL_URL"):
        if not address.hostname:
            raise SettingError("SETKA_EMAIL_URL", "must name a mail server.")
        for name in ("SETKA_URL", "SETKA_EMAIL_FROM"):
            if not environment.text(name):
                raise SettingError(name, "must be set when SETKA_EMAIL_URL is.")
    return {
        "host": address.hostname or "",
        "port": address.port or ports[address.scheme],
        "user": unquote(address.username or ""),
        "password": unquote(address.password or ""),
        "tls": address.scheme == "smtp+tls",
        "ssl": address.scheme == "smtps",
    }
