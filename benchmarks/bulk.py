#!/usr/bin/env python3
"""How long each bulk change of a large term takes on SQLite and on PostgreSQL, and how long readers wait.

Each database gets a `setka serve` of its own. The changes are made through the services, on one database
after the other. Then a file is imported over HTTP, while a student, a program and a head keep reading.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

sys.path.append(str(Path(__file__).parents[1]))

from tests.support.daemons import Postgres
from tests.support.server import SETKA, Server


def change_in_bulk(folder: Path) -> None:
    """Runs inside an installation. Prints the seconds of each change, on the clock and on the processor."""
    import setka
    from scheduling.models import Term
    from scheduling.services.bridge.load_reader import problem_of
    from scheduling.services.bridge.timetable_writer import store_timetable
    from scheduling.services.files.imports import import_file
    from scheduling.services.history.undoing import undo_change
    from scheduling.services.load.lessons import change_elements
    from scheduling.services.published.publishing import publish
    from scheduling.services.terms.copies import copy_term, delete_term
    from scheduling.services.terms.creating import create_term
    from scheduling.services.versions.drafts import copy_timetable, delete_draft

    seconds = {}

    @contextmanager
    def timed(what: str) -> Iterator[None]:
        clock, processor = time.perf_counter(), time.process_time()
        yield
        seconds[what] = time.perf_counter() - clock, time.process_time() - processor

    term = create_term("Large")
    with timed("Import"):
        import_file(term, "load.csv", (folder / "load.csv").read_bytes())
    with timed("Undo it"):
        undone = undo_change(term.changes.first())
    with timed("Redo it"):
        undo_change(undone)
    problem, timetable = problem_of(term), setka.read_result(folder / "result.csv")
    verdict = setka.check(problem, timetable)
    with timed("Store a version"):
        version = store_timetable(term, problem, timetable, verdict)
    with timed("Copy the version"):
        draft = copy_timetable(version, user=None)
    with timed("Delete the copy"):
        delete_draft(draft)
    publish(version, user=None)
    with timed("Copy the term"):
        copy = copy_term(term, "Copy", starts_on=term.starts_on, ends_on=term.ends_on)
    with timed("Change every lesson"):
        change_elements(copy, list(copy.elements.values_list("pk", flat=True)), tags=["all"])
    with timed("Undo that"):
        undo_change(copy.changes.first())
    with timed("Delete the term"):
        delete_term(Term.objects.get(pk=copy.pk))
    print(json.dumps({"seconds": seconds, "term": term.pk, "group": problem.groups[0].name}))


def longest_waits(server: Server, term: int, group: str, load: bytes) -> dict[str, float]:
    """While the load is imported into the same term under other subjects, so that every lesson changes."""
    secrets, browser = server.secrets, build_opener(ProxyHandler({}))

    def ask(path: str, who: str, data: bytes | None = None, **headers: str) -> float:
        if path.startswith("/api/"):
            headers["Authorization"] = f"Bearer {secrets[who]['token']}"
        else:
            headers["Cookie"] = f"sessionid={secrets[who]['session']}"
        started = time.perf_counter()
        with browser.open(Request(f"http://127.0.0.1:{server.port}{path}", data, headers)) as answer:
            answer.read()
        return time.perf_counter() - started

    readers = {
        "a published page": (f"/terms/{term}/published/group/?name={group}", "reader"),
        "a feed": (f"/api/v1/terms/{term}/calendar.ics?group={group}", "reader"),
        "the table of teachers": (f"/terms/{term}/teachers/", "head"),
    }
    for _each_process in range(10):
        for question in readers.values():
            ask(*question)
    header, _, rows = load.partition(b"\n")
    renamed = header + b"\n" + rows.replace(b",lecture,", b",seminar,").replace(b",lab,", b",tutorial,")
    form = b'--x\r\nContent-Disposition: form-data; name="file"; filename="load.csv"\r\n\r\n%s\r\n--x--\r\n'
    kind = {"Content-Type": "multipart/form-data; boundary=x"}
    waits = dict.fromkeys(readers, 0.0)
    with ThreadPoolExecutor() as pool:
        importing = pool.submit(ask, f"/api/v1/terms/{term}/imports/", "registrar", form % renamed, **kind)
        while not importing.done():
            for name, question in readers.items():
                waits[name] = max(waits[name], ask(*question))
            time.sleep(0.1)
    return {"(the import itself)": importing.result(), **waits}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--groups", type=int, default=2000)
    groups = parser.parse_args().groups
    with ExitStack() as stack:

        def new_folder() -> Path:
            return Path(stack.enter_context(tempfile.TemporaryDirectory()))

        files, postgres = new_folder(), Postgres(new_folder())
        maker = [sys.executable, Path(__file__).with_name("make_institute.py"), "--groups", str(groups)]
        load = subprocess.run(maker, check=True, capture_output=True).stdout
        (files / "load.csv").write_bytes(load)
        solving = ["solve", "load.csv", "--out", "result.csv", "--first", "--seconds", "300"]
        subprocess.run([*SETKA, *solving], cwd=files, check=True, capture_output=True)
        postgres.start()
        stack.callback(postgres.stop)
        found = {}
        for name, address in (("SQLite", ""), ("PostgreSQL", postgres.new_database())):
            server = Server(new_folder(), DATABASE_URL=address, SETKA_WEB_PROCESSES="2")
            stack.callback(server.stop)
            server.start("--no-sample", "--workers", "0")
            function = f"runpy.run_path({__file__!r})['change_in_bulk']"
            script = f"import pathlib, runpy; {function}(pathlib.Path({str(files)!r}))"
            made = json.loads(server.shell(script))
            found[name] = made["seconds"]
            print(f"The longest waits during an import on {name}:")
            for what, seconds in longest_waits(server, made["term"], made["group"], load).items():
                print(f"  {what:<24}{seconds:6.2f} s", flush=True)
            server.stop()
    print(f"{'Seconds (of them, Setka computes)':<34}{'SQLite':>14}{'PostgreSQL':>16}   Ratio")
    for what, (clock, processor) in found["SQLite"].items():
        other, its_processor = found["PostgreSQL"][what]
        figures = f"{clock:7.1f} ({processor:4.1f}){other:9.1f} ({its_processor:4.1f}){other / clock:8.2f}"
        print(f"{what:<34}{figures}")


if __name__ == "__main__":
    main()
