"""Time picking a lesson up and moving it, through the pages, in institutes of two sizes.

    python benchmarks/adjusting.py [--groups 200 2000] [--lessons 30] [--seed 1] [--rooms]
    python benchmarks/adjusting.py --table TERM.csv [--periods 8]

It passes if, for nine lessons in ten, a pick-up and a move each take at most 150 ms at the first size,
and at most twice that at the others. The other rows are for information. It works on a database of its
own, in a temporary folder. With --cpu it counts processor time, which a busy machine disturbs less.
With --table it measures a real term of 16 weeks, in the cells that the table's `day` and `period` give.
"""

import argparse
import os
import random
import sys
import time
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from datetime import date
from pathlib import Path
from statistics import median, quantiles
from tempfile import TemporaryDirectory

import django
from django.core.management import call_command
from explain import institute

from scheduling.core.check import check
from scheduling.core.grid import Grid
from scheduling.core.load import Room
from scheduling.core.options import Options
from scheduling.core.present import present_timetable
from scheduling.core.problem import Problem
from scheduling.core.solve import solve
from scheduling.core.timetable import Timetable
from scheduling.formats.reading import read_problem

LIMIT_MS = 150
JUDGED = ("pick-up", "move")


def stored_draft(problem: Problem, timetable_for: Callable[[Problem], Timetable]):
    from scheduling.services.bridge.load_reader import problem_of
    from scheduling.services.bridge.load_writer import store_problem
    from scheduling.services.bridge.timetable_writer import store_timetable
    from scheduling.services.terms.creating import create_term

    dates = {"starts_on": date(2026, 9, 1), "ends_on": date(2026, 12, 20), "time_zone": "UTC"}
    term = create_term(f"{len(problem.groups)} groups", **dates)
    store_problem(term, problem)
    problem = problem_of(term)
    timetable = timetable_for(problem)
    return store_timetable(term, problem, timetable, check(problem, timetable))


def build_draft(groups: int, seed: int, *, rooms: bool):
    problem = institute(groups, seed)
    if rooms:
        problem = replace(problem, rooms=tuple(Room(f"R{number + 1}") for number in range(groups)))
    options = Options(first=True, seconds=600, seed=seed, workers=1)
    return stored_draft(problem, lambda stored: solve(stored, options).timetable)


def present_draft(table: Path, periods: int):
    reading = read_problem(table.name, table.read_bytes(), grid=Grid.of(periods=periods))
    return stored_draft(reading.problem, lambda stored: present_timetable(stored, reading.table.slots))


def measure(draft, lessons: int, seed: int, clock: Callable[[], float]) -> dict[str, list[float]]:
    """The milliseconds of each request, by action."""
    from django.test import Client
    from django.urls import reverse

    from accounts.services.people import ensure_person
    from accounts.sessions import PASSWORD_BACKEND
    from scheduling.services.versions.adjusting.opening import LessonAt
    from scheduling.services.versions.adjusting.picking import pick_up
    from scheduling.services.versions.grid_links import cell_code

    client = Client(headers={"Host": "localhost", "HX-Request": "true"})
    client.force_login(ensure_person("bench", "registrar"), PASSWORD_BACKEND)
    taken = defaultdict(list)

    def timed(action: str, send: Callable, route: str, **data: str) -> None:
        started = clock()
        response = send(reverse(route, args=[draft.pk]), data)
        taken[action].append((clock() - started) * 1000)
        assert response.status_code in (200, 204), (action, response.status_code, response.text)

    chance = random.Random(seed)
    meetings = draft.meetings.placed()
    for pk in chance.sample(list(meetings.values_list("pk", flat=True)), lessons + 1):
        meeting = meetings.get(pk=pk)
        chosen = {"lesson": meeting.lesson.key, "cell": cell_code(meeting.cell)}
        timed("pick-up", client.get, "timetable-lesson", **chosen)
        offers = pick_up(draft, LessonAt(meeting.lesson.key, meeting.cell)).offers
        if blocked := [each for each in offers if each.outlook == "blocked"]:
            to = cell_code(chance.choice(blocked).slot[0])
            timed("swaps and chains", client.get, "timetable-ways", **chosen, to=to)
        if possible := [each for each in offers if each.outlook != "blocked"]:
            timed("move", client.post, "timetable-move", shifts=chance.choice(possible).as_json)
            timed("undo", client.post, "timetable-undo")
        timed("one group's grid", client.get, "timetable-group", name=meeting.lesson.groups[0])
        timed("faculty sheet", client.get, "timetable", page=str(chance.randint(1, 10)))
    return {action: times[1:] for action, times in taken.items()}  # The first compiles the templates.


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--groups", type=int, nargs="+", default=[200, 2000])
    parser.add_argument("--lessons", type=int, default=30)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--rooms", action="store_true", help="give the institute a room for each group")
    parser.add_argument("--table", type=Path, help="a load table with a present timetable")
    parser.add_argument("--periods", type=int, default=8, help="in a day of that table")
    parser.add_argument("--cpu", action="store_true")
    args = parser.parse_args()

    passed = True
    with TemporaryDirectory() as folder:
        os.environ.update(
            DJANGO_SETTINGS_MODULE="config.settings", SETKA_DATA_DIR=folder, DATABASE_URL="", REDIS_URL=""
        )
        django.setup()
        call_command("migrate", verbosity=0)
        print(f"{'groups':>6}  {'action':<18}{'median':>8}{'9 in 10':>9}{'worst':>8}  (ms)")
        for number, groups in enumerate(["table"] if args.table else args.groups):
            if args.table:
                draft = present_draft(args.table, args.periods)
            else:
                draft = build_draft(groups, args.seed, rooms=args.rooms)
            limit = 2 * LIMIT_MS if number else LIMIT_MS
            clock = time.process_time if args.cpu else time.perf_counter
            for action, times in measure(draft, args.lessons, args.seed, clock).items():
                most = quantiles(times, n=10, method="inclusive")[-1]
                verdict = ("pass" if most <= limit else "FAIL") if action in JUDGED else ""
                passed &= verdict != "FAIL"
                figures = f"{median(times):>8.0f}{most:>9.0f}{max(times):>8.0f}"
                print(
                    f"{groups:>6}  {action:<18}{figures}  {verdict}",
                    flush=True,
                )
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
