"""Import a large institute, then page through its tables and edit them as a browser does.

    python benchmarks/desk.py [--groups 2000] [--repeats 7] [--cpu]

The import passes at 15 s, and a page or an edit at a median of 300 ms. Each page is asked for just
after someone else's edit, so it has to catch up with that. `--cpu` leaves out the time spent waiting.
"""

import argparse
import json
import os
import subprocess
import sys
import time
from datetime import date
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import django
from django.core.management import call_command
from django.test import Client

from setka.processes.memory import collect_less_often

IMPORT_SECONDS = 15
LIMIT_MS = 300
PAGES = [
    "lessons/",
    "lessons/?page=150",
    "lessons/?q=calculus+G01",
    "lessons/?sort=subject",
    "lessons/?sort=-groups",
    "lessons/?group=G002-1",
    "lessons/suggestions/?column=groups&q=g1",
    "teachers/?sort=-load",
    "groups/",
]


class Desk:
    """A registrar at the lesson table of a new term."""

    def __init__(self):
        from accounts.models import Role, User
        from accounts.sessions import PASSWORD_BACKEND
        from scheduling.services.terms.creating import create_term

        self.term = create_term(
            "Autumn", starts_on=date(2026, 9, 1), ends_on=date(2026, 12, 27), time_zone="UTC"
        )
        self.client = Client(headers={"Host": "localhost"})
        registrar = User.objects.create(username="registrar", role=Role.REGISTRAR)
        self.client.force_login(registrar, backend=PASSWORD_BACKEND)

    def get(self, address):
        answer = self.client.get(f"/terms/{self.term.pk}/{address}")
        assert answer.status_code == 200, address

    def post(self, action, **fields):
        sent = {name: json.dumps(value) for name, value in fields.items()}
        answer = self.client.post(f"/terms/{self.term.pk}/lessons/{action}/", sent)
        assert answer.status_code == 200, answer.text

    def edit(self, rows, **cells):
        self.post("edit", edits=[{"cells": cells, "rows": rows}])

    def rows(self, start, count=1):
        return list(self.term.elements.values_list("pk", "version")[start : start + count])


def actions(desk, turn):
    """Each is a name, and a request that is ready to be timed."""
    from scheduling.services.load.lessons import save_element

    for address in PAGES:
        lesson = desk.term.elements.first()
        save_element(lesson, count=lesson.count % 4 + 1)
        yield address, lambda address=address: desk.get(address)
    one, other, third, page = (
        desk.rows(1000 + turn),
        desk.rows(2000 + turn),
        desk.rows(3000),
        desk.rows(100, 100),
    )
    yield "change a count", lambda: desk.edit(one, count="7")
    yield "undo", lambda: desk.post("undo")
    yield "type a new teacher", lambda: desk.edit(other, teachers=f"Newcomer {turn}")
    yield "add a row", lambda: desk.edit([], subject="Optics", teachers="Law teacher 1", groups="G001-1")
    yield "add a row for a new group", lambda: desk.edit([], subject="Optics", groups=f"N{turn}")
    yield "duplicate a row", lambda: desk.post("duplicate", rows=third)
    yield "delete a row", lambda: desk.post("delete", rows=third)
    yield "change 100 rows", lambda: desk.edit(page, kind=f"kind {turn}")


def timed(action, clock):
    start = clock()
    action()
    return clock() - start


def measure(load, repeats, clock):
    from scheduling.services.files.imports import import_file

    desk = Desk()
    # As the server does before it listens.
    desk.get("lessons/")
    collect_less_often()
    seconds = timed(lambda: import_file(desk.term, "institute.csv", load), clock)
    print(f"import of {desk.term.elements.count()} rows: {seconds:.1f} s")
    first = timed(lambda: desk.get("lessons/"), clock)
    print(f"a process's first page, which adds up the loads: {1000 * first:.0f} ms")
    times = {}
    for turn in range(repeats):
        for name, action in actions(desk, turn):
            times.setdefault(name, []).append(1000 * timed(action, clock))
    print(f"{'':<42}{'median':>7}{'worst':>7}  (ms)")
    for name, each in times.items():
        print(f"{name:<42}{median(each):>7.0f}{max(each):>7.0f}{'  too slow' * (median(each) > LIMIT_MS)}")
    return seconds <= IMPORT_SECONDS and all(median(each) <= LIMIT_MS for each in times.values())


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--groups", type=int, default=2000, help="at least 400")
    parser.add_argument("--repeats", type=int, default=7)
    parser.add_argument("--cpu", action="store_true")
    args = parser.parse_args()
    maker = Path(__file__).with_name("make_institute.py")
    load = subprocess.check_output([sys.executable, maker, "--groups", str(args.groups)])
    with TemporaryDirectory() as folder:
        os.environ.update(
            DJANGO_SETTINGS_MODULE="config.settings", SETKA_DATA_DIR=folder, DATABASE_URL="", REDIS_URL=""
        )
        django.setup()
        call_command("migrate", verbosity=0)
        passed = measure(load, args.repeats, time.process_time if args.cpu else time.perf_counter)
    sys.exit(0 if passed else 1)


if __name__ == "__main__":
    main()
