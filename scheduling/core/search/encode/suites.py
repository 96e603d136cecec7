"""List what a lesson can take: no room, a real room, or a virtual room with its real ones chosen."""

from collections.abc import Iterable, Iterator
from itertools import product
from math import prod
from operator import contains
from random import Random
from typing import NamedTuple

from scheduling.core.load import Room
from scheduling.core.problem import Problem
from scheduling.core.timetable import Meeting

# A virtual room with more ways to be filled gets a sample of them.
MOST_WAYS = 120


class Suite(NamedTuple):
    room: str = ""
    real_rooms: tuple[str, ...] = ()


def list_suites(problem: Problem, known: Iterable[Meeting]) -> list[Suite]:
    """The first is no room. Those of the known meetings are there if they are still possible."""
    suites = [Suite(), *(Suite(room.name, way) for room in problem.rooms for way in _ways(room))]
    for meeting in known:
        sets = problem.room[meeting.room].sets if meeting.room in problem.room else ()
        one_from_each = len(set(meeting.real_rooms)) == len(meeting.real_rooms) == len(sets)
        if sets and one_from_each and all(map(contains, sets, meeting.real_rooms)):
            suites.append(Suite(meeting.room, meeting.real_rooms))
    return list(dict.fromkeys(suites))


def _ways(room: Room) -> list[tuple[str, ...]]:
    tries = 20 * MOST_WAYS
    ways = product(*room.sets) if prod(map(len, room.sets)) <= tries else _sample(room, tries)
    distinct = list({frozenset(way): way for way in ways if len(set(way)) == len(room.sets)}.values())
    return distinct if len(distinct) <= MOST_WAYS else Random(0).sample(distinct, MOST_WAYS)


def _sample(room: Room, tries: int) -> Iterator[tuple[str, ...]]:
    random = Random(0)
    smallest_first = sorted(range(len(room.sets)), key=lambda index: len(room.sets[index]))
    for _ in range(tries):
        way: dict[int, str] = {}
        for index in smallest_first:
            free = [name for name in room.sets[index] if name not in way.values()]
            way[index] = random.choice(free or room.sets[index])
        yield tuple(way[index] for index in range(len(room.sets)))
