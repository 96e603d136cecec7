"""What some tests need from the machine. Without it they skip with a reason, but in CI they fail."""

import os
import shutil
from pathlib import Path

import pytest

REPOSITORY = Path(__file__).resolve().parents[2]


def missing(what):
    if os.environ.get("CI"):
        pytest.fail(f"CI must provide {what}.", pytrace=False)
    pytest.skip(f"needs {what}", allow_module_level=True)


def program(*names, package):
    found = next(filter(None, map(shutil.which, names)), None)
    return Path(found or missing(f"{names[0]} (apt-get install {package})"))


def chromium():
    """The headless shell is the same engine, and spares each test the making of a browser's window."""
    return program(
        "chromium-headless-shell",
        "chromium",
        "chromium-browser",
        "google-chrome",
        package="chromium-headless-shell",
    )


def fet():
    return program("fet-cl", package="fet")


def fet_examples():
    """The folder FET-5-official."""
    folder = Path("/usr/share/doc/fet-data/examples/FET-5-official")
    return folder if folder.is_dir() else missing("FET's examples (apt-get install fet-data)")


def libreoffice():
    return program("soffice", package="libreoffice-calc-nogui")


def pdftotext():
    return program("pdftotext", package="poppler-utils")


def redis():
    return program("redis-server", package="redis-server")


def pgbouncer():
    return program("pgbouncer", "/usr/sbin/pgbouncer", package="pgbouncer")


def openssl():
    return program("openssl", package="openssl")


def postgres():
    """The folder of PostgreSQL's server programs, which Debian keeps off the path."""
    debian = sorted(map(str, Path("/usr/lib/postgresql").glob("*/bin/initdb")), reverse=True)
    return program("initdb", *debian, package="postgresql").resolve().parent


def shared(path=""):
    """A file or folder of the outside data and tools that lie beside the checkout."""
    found = REPOSITORY.parent / "shared" / path
    return found if found.exists() else missing(f"../shared/{path}")
