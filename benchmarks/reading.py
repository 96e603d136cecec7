#!/usr/bin/env python3
"""How fast a published timetable is read, over HTTP, from `setka serve` on a PostgreSQL of its own.

For each size it times one group's page, API list and feed, asked for one at a time. On the last size, a crowd
then reads all three. The term is closed, so each request also pays for its session or token.
"""

import argparse
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from itertools import cycle, islice
from pathlib import Path

import django
from crowd import Answer, Question, crowd

sys.path.append(str(Path(__file__).parents[1]))

from tests.support.daemons import Postgres
from tests.support.server import Server

KINDS = ("page", "list", "feed")
SINGLE_REQUESTS = 100
WARM_UP_REQUESTS = 1000


def published_term(groups: int) -> tuple[int, list[str]]:
    """Import, solve and publish a made institute. Returns the term's id and its groups' names."""
    from scheduling.core.options import Options
    from scheduling.core.solve import solve
    from scheduling.services.bridge.load_reader import problem_of
    from scheduling.services.bridge.timetable_writer import store_timetable
    from scheduling.services.files.imports import import_file
    from scheduling.services.published.publishing import publish
    from scheduling.services.terms.creating import create_term

    maker = [sys.executable, Path(__file__).with_name("make_institute.py"), "--groups", str(groups)]
    term = create_term(f"{groups} groups", time_zone="Europe/Berlin")
    import_file(term, "load.csv", subprocess.run(maker, check=True, capture_output=True).stdout)
    problem = problem_of(term)
    result = solve(problem, Options(first=True, seconds=300))
    assert result.verdict.complete
    timetable = publish(store_timetable(term, problem, result.timetable, result.verdict), user=None)
    return term.pk, list(timetable.participants.filter(on_sheet=True).values_list("name", flat=True))


def questions(server: Server, term: int, groups: list[str], kinds: Sequence[str]) -> Iterator[Question]:
    """Endless, and each about a group drawn at random."""
    reader, chance = server.secrets["reader"], random.Random(1)
    session, token = (
        {"Cookie": f"sessionid={reader['session']}"},
        {"Authorization": f"Bearer {reader['token']}"},
    )
    routes = {
        "page": (f"/terms/{term}/published/group/?name=", session),
        "list": (f"/api/v1/terms/{term}/meetings/?group=", token),
        "feed": (f"/api/v1/terms/{term}/calendar.ics?group=", token),
    }
    for kind in cycle(kinds):
        path, headers = routes[kind]
        yield Question(kind, path + chance.choice(groups), headers, b" teacher ")


def summary(answers: Sequence[Answer]) -> str:
    times = [1000 * each.seconds for each in answers]
    errors = sum(not each.is_sound for each in answers)
    slow = statistics.quantiles(times, n=20)[-1]
    return (
        f"median {statistics.median(times):.1f} ms, 95% within {slow:.1f} ms, {errors} errors in {len(times)}"
    )


def children_of(pid: int | str) -> list[str]:
    return Path(f"/proc/{pid}/task/{pid}/children").read_text().split()


def processor_seconds(server: Server) -> float:
    """Unlike the rate, this hardly depends on what else the machine is doing."""
    workers = [pid for child in children_of(server.process.pid) for pid in children_of(child)]
    statistics_of = (Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split() for pid in workers)
    return sum(int(fields[11]) + int(fields[12]) for fields in statistics_of) / os.sysconf("SC_CLK_TCK")


def measure(server: Server, terms: dict[int, tuple[int, list[str]]], options: argparse.Namespace) -> None:
    for size, term in terms.items():
        asked = questions(server, *term, options.kinds)
        (first,) = crowd(server.port, iter([next(asked)]), clients=1, seconds=60)
        assert first.is_sound, server.log
        print(f"{size} groups: the first request, which reads the version, took {first.seconds:.2f} s")
        crowd(server.port, islice(asked, WARM_UP_REQUESTS), clients=options.clients, seconds=60)
        answers = crowd(
            server.port, islice(asked, SINGLE_REQUESTS * len(options.kinds)), clients=1, seconds=60
        )
        for kind in options.kinds:
            print(f"  {kind}: {summary([each for each in answers if each.kind == kind])}")
    start, spent = time.perf_counter(), processor_seconds(server)
    answers = crowd(server.port, asked, clients=options.clients, seconds=options.seconds)
    rate = len(answers) / (time.perf_counter() - start)
    print(f"{options.clients} clients on {size} groups: {rate:.0f} requests a second, {summary(answers)}")
    spent = processor_seconds(server) - spent
    print(f"  the web processes spent {1000 * spent / len(answers):.1f} ms of processor time on each")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--groups", type=int, nargs="+", default=[200, 2000])
    parser.add_argument("--kinds", choices=KINDS, nargs="+", default=KINDS)
    parser.add_argument("--clients", type=int, default=50)
    parser.add_argument("--seconds", type=float, default=20, help="how long the crowd reads")
    options = parser.parse_args()

    with ExitStack() as stack:
        database = Postgres(Path(stack.enter_context(tempfile.TemporaryDirectory())))
        database.start()
        stack.callback(database.stop)
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        server = Server(folder, DATABASE_URL=database.new_database(), SETKA_WEB_PROCESSES="2")
        stack.callback(server.stop)
        server.start("--no-sample", "--workers", "0")
        os.environ.update(server.environment, DJANGO_SETTINGS_MODULE="config.settings")
        django.setup()
        measure(server, {size: published_term(size) for size in options.groups}, options)


if __name__ == "__main__":
    main()
