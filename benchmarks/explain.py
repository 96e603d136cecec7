"""Plant six kinds of contradiction in a synthetic institute, and see each named and fixed.

    python benchmarks/explain.py [--groups 200] [--seed 1]

A row passes if there is one conflict, it names only what was planted, that takes at most 20 s,
and a complete timetable is built with the first fix that is offered.
"""

import argparse
import subprocess
import sys
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from time import perf_counter

from scheduling.core.explain.diagnosis import explain
from scheduling.core.explain.proposals import propose_fixes
from scheduling.core.grid import Cell
from scheduling.core.load import Element, Person, Role, Room
from scheduling.core.options import Options
from scheduling.core.problem import Problem
from scheduling.core.proofs.counts import quick_proofs
from scheduling.core.rules import Rule, Scope, Target
from scheduling.core.rules.day_shape import MaxLessons
from scheduling.core.rules.lesson_pairs import DaysApart, NoOverlap, Ordered
from scheduling.core.rules.lesson_ties import SameDay
from scheduling.core.rules.week_shape import MaxDays, MaxSpan
from scheduling.core.rules.when import OnlyIn
from scheduling.core.rules.where import InRooms, RoomClosed
from scheduling.core.timetable import Meeting
from scheduling.formats.reading import read_problem

LIMIT_SECONDS = 20

Planted = tuple[Problem, set[str]]
"""The problem, and the ids of the lessons that may be blamed."""


def institute(groups: int, seed: int) -> Problem:
    command = [
        sys.executable,
        Path(__file__).with_name("make_institute.py"),
        f"--groups={groups}",
        f"--seed={seed}",
    ]
    return read_problem("institute.csv", subprocess.check_output(command)).problem


def strangers(problem: Problem, number: int) -> list[str]:
    """Weekly lessons that share no teacher and no group."""
    found: list[str] = []
    busy: set[Person] = set()
    for element in problem.elements:
        if element.count == 2 and len(element.groups) == 1 and busy.isdisjoint(problem.people_of[element.id]):
            found.append(element.id)
            busy.update(problem.people_of[element.id])
    return found[:number]


def busiest_teacher(problem: Problem) -> tuple[Scope, list[Element]]:
    teachers = (each for each in problem.elements_of.items() if each[0].role is Role.TEACHER)
    person, lessons = max(teachers, key=lambda each: sum(lesson.count for lesson in each[1]))
    return Scope(Target.TEACHERS, teachers=(person.name,)), list(lessons)


def monday(*periods: int) -> frozenset[Cell]:
    return frozenset(Cell(week, 0, period) for week in (0, 1) for period in periods)


def these(*keys: str) -> Scope:
    return Scope(elements=keys)


def ruled(problem: Problem, *rules: Rule) -> Problem:
    return replace(problem, rules=(*problem.rules, *rules))


def teacher_with_too_few_days(problem: Problem) -> Planted:
    teacher, lessons = busiest_teacher(problem)
    a_day = (sum(each.count for each in lessons) - 1) // 4
    rules = (MaxDays(scope=teacher, most=2), MaxLessons(scope=teacher, most=min(a_day, 6)))
    return ruled(problem, *rules), {each.id for each in lessons}


def laboratory_open_too_little(problem: Problem) -> Planted:
    keys = strangers(problem, 5)
    closed = RoomClosed(scope=Scope(Target.ROOMS), cells=frozenset(problem.grid.cells()) - monday(0, 1, 2, 3))
    with_room = replace(problem, rooms=(Room("Laboratory", general=False),))
    return ruled(with_room, InRooms(scope=these(*keys), rooms=("Laboratory",)), closed), set(keys)


def ring_of_five_in_two_cells(problem: Problem) -> Planted:
    keys = strangers(problem, 5)
    apart = (NoOverlap(scope=these(keys[number - 1], key)) for number, key in enumerate(keys))
    return ruled(problem, OnlyIn(scope=these(*keys), cells=monday(0, 1)), *apart), set(keys)


def chain_that_must_end_too_early(problem: Problem) -> Planted:
    keys = strangers(problem, 4)
    chain = (Ordered(scope=these(*keys[first : first + 2])) for first in range(3))
    return ruled(problem, *chain, OnlyIn(scope=these(keys[-1]), cells=monday(0, 1, 2))), set(keys)


def same_day_and_yet_apart(problem: Problem) -> Planted:
    a, b, c = strangers(problem, 3)
    rules = (SameDay(scope=these(a, b)), SameDay(scope=these(b, c)), DaysApart(scope=these(a, c)))
    return ruled(problem, *rules), {a, b, c}


def pins_that_stretch_a_day(problem: Problem) -> Planted:
    teacher, (first, last, *_rest) = busiest_teacher(problem)
    pinned = replace(problem, pins=(Meeting(first.id, Cell(0, 2, 0)), Meeting(last.id, Cell(0, 2, 6))))
    return ruled(pinned, MaxSpan(scope=teacher, most=5)), {first.id, last.id}


PLANTINGS: tuple[Callable[[Problem], Planted], ...] = (
    teacher_with_too_few_days,
    laboratory_open_too_little,
    ring_of_five_in_two_cells,
    chain_that_must_end_too_early,
    same_day_and_yet_apart,
    pins_that_stretch_a_day,
)


def measure(name: str, problem: Problem, guilty: set[str]) -> bool:
    from scheduling.core.solve import solve

    verdict = solve(problem, Options(seconds=3, first=True, workers=1)).verdict
    started = perf_counter()
    conflicts = explain(problem, verdict, seconds=LIMIT_SECONDS).conflicts
    named = perf_counter()
    proposals = propose_fixes(problem, conflicts, seconds=LIMIT_SECONDS).found
    bystanders = {key for conflict in conflicts for key in conflict.elements} - guilty
    passed = len(conflicts) == 1 and not bystanders and named - started <= LIMIT_SECONDS
    passed = passed and bool(proposals) and proposals[0].completes
    print(
        f"{name}: {'pass' if passed else 'FAIL'}; {'a' if quick_proofs(problem) else 'no'} count reveals it; "
        f"named in {named - started:.1f} s; {len(bystanders)} bystanders; "
        f"fixes in {perf_counter() - named:.1f} s"
    )
    for conflict in conflicts:
        print(f"    {conflict.sentence(problem)}")
    for proposal in proposals:
        print(f"    {'completes' if proposal.completes else 'locally'}: {proposal.fix.sentence(problem)}")
    return passed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--groups", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    problem = institute(arguments.groups, arguments.seed)
    results = [measure(plant.__name__.replace("_", " "), *plant(problem)) for plant in PLANTINGS]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
