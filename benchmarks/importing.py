#!/usr/bin/env python3
"""How long the pages take to preview, import, export, copy and delete a large load, on SQLite.

With --fet, they import that file instead, and the pages of its rules are timed too.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import django
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.test import Client


@contextmanager
def timed(what: str) -> Iterator[None]:
    """Processor time includes that of the child process that opens a workbook."""
    before, started = os.times(), time.perf_counter()
    yield
    processor = sum(os.times()[:4]) - sum(before[:4])
    print(f"{what:<44}{time.perf_counter() - started:7.2f} s{processor:7.2f} s of processor", flush=True)


def fetch(client: Client, what: str, address: str, values: dict[str, Any] | None = None) -> Any:
    with timed(what):
        answer = client.get(address) if values is None else client.post(address, values, follow=True)
    assert answer.status_code == 200, answer.status_code
    return answer


def upload(client: Client, term: int, what: str, name: str, data: bytes) -> None:
    page = fetch(
        client, f"Preview {what}", f"/terms/{term}/upload/", {"file": SimpleUploadedFile(name, data)}
    )
    values = dict(re.findall(r'name="(controls|seal)" value="(.*?)"', page.text))
    values |= dict(re.findall(r'(?s)<select name="([\w-]+)".*?value="([^"]*)" selected', page.text))
    values |= dict(re.findall(r'type="number" name="([\w-]+)" value="(.*?)"', page.text))
    values |= dict.fromkeys(re.findall(r'type="checkbox" name="([\w-]+)"[^>]* checked', page.text), "on")
    if "seal" in values:
        assert "<h1>Imported" in fetch(client, f"Import {what}", page.request["PATH_INFO"], values).text


def export_to_fet(client: Client, term: int) -> None:
    """The page is opened by a process that has not read the load, and then by one that has."""
    from scheduling.services.bridge import load_cache
    from setka.processes.memory import collect_less_often

    collect_less_often()  # As a web process does.
    load_cache._known.clear()
    page = f"/terms/{term}/export/"
    for what in ("Open the Export page, with its list", "Open it again"):
        with timed(what):
            answers = client.get(page), client.get(page, headers={"HX-Target": "fet-losses"})
        assert "FET" in answers[1].text
    data = fetch(client, "Export FET", f"{page}term.fet").content
    upload(client, term, f"those {len(data) / 2**20:.0f} MB of FET", "term.fet", data)


def measure(groups: int, fet: Path | None) -> None:
    from accounts.models import Role, User
    from accounts.sessions import PASSWORD_BACKEND
    from scheduling.services.terms.creating import create_term

    client, term = Client(headers={"Host": "localhost"}), create_term("Large")
    user = User.objects.create(username="registrar", role=Role.REGISTRAR)
    client.force_login(user, PASSWORD_BACKEND)
    base = f"/terms/{term.pk}"
    client.get(f"{base}/upload/")
    if fet:
        upload(client, term.pk, "a FET file", fet.name, fet.read_bytes())
        fetch(client, f"List {term.rules.count()} rules", f"{base}/rules/")
        fetch(client, "Search them", f"{base}/rules/?q=days")
        fetch(client, "Open one", f"{base}/rules/{term.rules.last().pk}/")
        fetch(
            client,
            "Open a teacher's availability",
            f"{base}/availability/teacher/{term.teachers.first().pk}/",
        )
    else:
        maker = [sys.executable, Path(__file__).with_name("make_institute.py"), "--groups", str(groups)]
        data = subprocess.run(maker, check=True, capture_output=True).stdout
        upload(client, term.pk, f"{len(data.splitlines()) - 1} rows of CSV", "load.csv", data)
        workbook = fetch(client, "Export XLSX", f"{base}/export/term.xlsx").content
        upload(client, term.pk, "that XLSX, unchanged", "load.xlsx", workbook)
        upload(client, term.pk, "the CSV less its last row", "load.csv", data.rstrip().rpartition(b"\n")[0])
        fetch(client, "Undo that", f"{base}/history/{term.changes.first().pk}/undo/", {})
    export_to_fet(client, term.pk)
    dates = {"starts_on": term.starts_on, "ends_on": term.ends_on}
    fetch(client, "Copy the term", f"{base}/copy/", {"name": "Copy", "lessons": "on", **dates})
    fetch(client, "Delete the term", f"{base}/delete/", {"name": term.name})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--groups", type=int, default=2000)
    parser.add_argument("--fet", type=Path)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        os.environ.pop("DATABASE_URL", None)
        os.environ.update(SETKA_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="config.settings")
        django.setup()
        call_command("migrate", verbosity=0)
        measure(arguments.groups, arguments.fet)


if __name__ == "__main__":
    main()
