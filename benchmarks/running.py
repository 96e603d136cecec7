#!/usr/bin/env python3
"""How fast a term under way is read and amended, over HTTP, from `setka serve` on SQLite.

The term is timed as it was first published, and again with many publications and amendments. With
`--against`, another release serves the first of these too. Requests and crowds alternate between the servers,
so that the machine's swings cancel.
"""

import argparse
import json
import random
import shutil
import statistics
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import islice
from pathlib import Path

from crowd import Answer, Question, crowd
from reading import KINDS, processor_seconds, questions, summary

from tests.support.server import Server

ROOT = Path(__file__).resolve().parents[1]
WARM_UP_REQUESTS = 300
SINGLE_REQUESTS = 100
AMENDMENTS = 30
ROUNDS = 4
CLIENTS = 50


def installation(folder: Path, tree: Path) -> Server:
    paths = f"{tree}:{tree / 'benchmarks'}"
    return Server(folder, PYTHONPATH=paths, PYTHONSAFEPATH="1", SETKA_WEB_PROCESSES="2")


def prepare(data: Path, options: argparse.Namespace) -> None:
    """The oldest release makes the term, since only a later one can open another's data."""
    made, busy = data / "made", data / "under-way"
    if not (made / "term.json").exists():
        made.mkdir(parents=True, exist_ok=True)
        server = installation(made, options.against or ROOT).start("--no-sample", "--workers", "0")
        server.stop()
        code = f"import json, reading; print(json.dumps(reading.published_term({options.groups})))"
        (made / "term.json").write_text(server.shell(code))
    if not (busy / "term.json").exists():
        shutil.copytree(made / "data", busy / "data", dirs_exist_ok=True)
        server = installation(busy, ROOT).start("--no-sample", "--workers", "0")
        server.stop()
        for number in range(2, options.publications + 1):
            server.shell(f"import term_under_way as t; t.publish_next({number}, {options.publications})")
        server.shell(f"import term_under_way as t; t.amend_up_to({options.amendments})")
        shutil.copy(made / "term.json", busy)


def started(stack: ExitStack, prepared: Path, tree: Path) -> Server:
    folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
    shutil.copytree(prepared / "data", folder / "data")
    server = installation(folder, tree)
    stack.callback(server.stop)
    return server.start("--no-sample", "--workers", "0")


def ask(server: Server, asked: Iterator[Question], number: int, clients: int = 1) -> list[Answer]:
    return crowd(server.port, islice(asked, number), clients=clients, seconds=600)


def time_reading(servers: dict[str, Server], term: int, groups: list[str], seconds: float) -> None:
    asked = {name: questions(server, term, groups, KINDS) for name, server in servers.items()}
    for name, server in servers.items():
        first = ", ".join(
            f"{each.kind} {each.seconds:.2f} s" for each in ask(server, asked[name], len(KINDS))
        )
        print(f"{name}: the first requests after a start took: {first}")
        ask(server, asked[name], WARM_UP_REQUESTS, CLIENTS)
    singles, crowds, spent, took = (
        defaultdict(list),
        defaultdict(list),
        defaultdict(float),
        defaultdict(float),
    )
    for _ in range(SINGLE_REQUESTS):
        for name, server in servers.items():
            singles[name] += ask(server, asked[name], len(KINDS))
    for _ in range(ROUNDS):
        for name, server in servers.items():
            start, before = time.perf_counter(), processor_seconds(server)
            crowds[name] += crowd(server.port, asked[name], clients=CLIENTS, seconds=seconds / ROUNDS)
            took[name] += time.perf_counter() - start
            spent[name] += processor_seconds(server) - before
    for name, answers in crowds.items():
        print(name)
        for kind in KINDS:
            print(f"  {kind}: {summary([each for each in singles[name] if each.kind == kind])}")
        print(f"  {CLIENTS} clients: {len(answers) / took[name]:.0f} requests a second, {summary(answers)}")
        print(f"  processor time for each: {1000 * spent[name] / len(answers):.2f} ms")


def time_amending(server: Server, term: int, groups: list[str]) -> None:
    """Each is then asked for on several new connections at once, which reach both web processes."""
    times, seen, reader = [], [], {"Authorization": f"Bearer {server.secrets['reader']['token']}"}
    for number, group in enumerate(random.Random(2).sample(groups, AMENDMENTS)):
        route, reason = f"terms/{term}/occurrences/?group={group}", f"Benchmark {number}."
        lesson = random.choice(
            [each for each in server.api(route)[1]["results"] if each["status"] == "planned"]
        )
        body = {"meeting": lesson["meeting"], "date": lesson["date"], "cancel": True, "reason": reason}
        start = time.perf_counter()
        status, answer = server.api(f"terms/{term}/amendments/", body)
        times.append(1000 * (time.perf_counter() - start))
        assert status == 201, answer
        day = f"/api/v1/{route}&from={lesson['date']}&to={lesson['date']}"
        seen += ask(server, iter([Question("day", day, reader, reason.encode())] * 8), 8, clients=8)
    print(f"An amendment: median {statistics.median(times):.0f} ms, the slowest {max(times):.0f} ms")
    print(f"  {sum(each.is_sound for each in seen)} of the {len(seen)} requests that followed at once had it")


def time_publishing(server: Server, term: int, groups: list[str]) -> None:
    """The latest but one again, for the term's last day."""
    _latest, version, *_ = server.api(f"terms/{term}/timetables/")[1]["results"]
    start, body = time.perf_counter(), {"reason": "A benchmark.", "in_force_from": version["ends_on"]}
    status, answer = server.api(f"timetables/{version['id']}/publish/", body)
    assert status == 200, answer
    print(f"A publication: {time.perf_counter() - start:.1f} s")
    feeds = ask(server, questions(server, term, groups, ["feed"]), 8, clients=8)
    print(f"  the slowest of the feeds that followed: {max(each.seconds for each in feeds):.1f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a folder in which the terms are prepared once, and kept")
    parser.add_argument("--against", type=Path, help="a checkout of another release")
    parser.add_argument("--groups", type=int, default=2000)
    parser.add_argument("--publications", type=int, default=10)
    parser.add_argument("--amendments", type=int, default=5000)
    parser.add_argument("--seconds", type=float, default=12, help="how long the crowd reads from each server")
    options = parser.parse_args()
    sys.stdout.reconfigure(line_buffering=True)

    prepare(options.data, options)
    term, groups = json.loads((options.data / "made/term.json").read_text())
    with ExitStack() as stack:
        releases = {"The other release": options.against, "This release": ROOT}
        servers = {
            name: started(stack, options.data / "made", tree) for name, tree in releases.items() if tree
        }
        servers["This release, under way"] = busy = started(stack, options.data / "under-way", ROOT)
        time_reading(servers, term, groups, options.seconds)
        time_amending(busy, term, groups)
        time_publishing(busy, term, groups)


if __name__ == "__main__":
    main()
