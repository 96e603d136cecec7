"""Fill the `RoomTable` record."""

from typing import NamedTuple

import numpy as np

from scheduling.core.problem import Problem
from scheduling.core.search.encode.bundles import Bundle, meeting_offsets
from scheduling.core.search.encode.lessons import EncodedLesson
from scheduling.core.search.encode.room_costs import RoomCosts
from scheduling.core.search.encode.suites import Suite
from scheduling.core.search.encode.week_classes import WeekClasses
from scheduling.core.search.tables import FORBIDDEN, NO_ROOM, NOWHERE, RoomTable


class _Roomed(NamedTuple):
    lesson: EncodedLesson
    bundle: int
    delay: int
    menu: int


def encode_rooms(
    problem: Problem, classes: WeekClasses, bundles: list[Bundle], suites: list[Suite]
) -> RoomTable:
    grid = problem.grid
    menus = RoomCosts(problem, suites)
    lessons = [
        _Roomed(lesson, number, delay, menus.menu(lesson))
        for number, bundle in enumerate(bundles)
        for lesson, delay in bundle.delays.items()
    ]
    price = np.array(menus.prices, np.int64).reshape(-1, len(suites))
    options = (price < FORBIDDEN).sum(axis=1)
    roomless = ((options == 1) & (price[:, NO_ROOM] == 0)).tolist()
    # Within a bundle, the lesson with the least choice chooses first.
    lessons = sorted(
        (each for each in lessons if not roomless[each.menu]),
        key=lambda each: (each.bundle, options[each.menu]),
    )

    room_number = {room.name: number for number, room in enumerate(problem.rooms)}
    buildings = {
        name: number
        for number, name in enumerate(dict.fromkeys(["", *(room.building for room in problem.rooms)]))
    }
    closing = [menus.closing(each.lesson) for each in lessons]
    return RoomTable(
        suite_rooms=[
            [room_number[name] * grid.size for name in suite.real_rooms or (suite.room,) if name]
            for suite in suites
        ],
        suite_name=[room_number[suite.room] + 1 if suite.room else 0 for suite in suites],
        suite_building=[
            buildings[problem.room[suite.room].building] if suite.room else 0 for suite in suites
        ],
        bundle=[each.bundle for each in lessons],
        meetings=[each.lesson.meetings for each in lessons],
        cells=[
            [
                offset + step
                for offset in meeting_offsets(grid, lesson, delay)
                for step in range(lesson.element.length)
            ]
            for lesson, _bundle, delay, _menu in lessons
        ],
        classes=[classes.of[each.lesson.element.id] for each in lessons],
        least_share=[_least_share(classes, each.lesson) for each in lessons],
        menu=[each.menu for each in lessons],
        price=price,
        choices=_best_first(price, [each.menu for each in lessons]),
        closing=closing,
        closing_cost=np.array(menus.closing_costs, np.int64).reshape(-1, grid.size),
        home=_homes([each.lesson for each in lessons], suites),
        cost_of_leaving=np.zeros(len(lessons)),
    )


def _least_share(classes: WeekClasses, lesson: EncodedLesson) -> int:
    shares = classes.weekly_shares(lesson.element.id)
    return min(sum(shares[first + weeks] for weeks in lesson.later_by) for first in lesson.weeks)


def _homes(lessons: list[EncodedLesson], suites: list[Suite]) -> list[int]:
    exact = {suite: number for number, suite in enumerate(suites)}
    by_name = {suite.room: number for suite, number in exact.items()}
    return [
        exact.get(Suite(home.room, home.real_rooms), by_name.get(home.room, NOWHERE))
        if (home := lesson.home)
        else NOWHERE
        for lesson in lessons
    ]


def _best_first(price: np.ndarray, menus: list[int]) -> list[list[int]]:
    """Each menu's suites by price, then by how little others want them, which saves the big rooms."""
    cheapest = (price == price.min(axis=1, keepdims=True)) & (price < FORBIDDEN)
    lessons = np.bincount(np.array(menus, np.int64), minlength=len(price))
    demand = (cheapest * (lessons / np.maximum(1, cheapest.sum(axis=1)))[:, None]).sum(axis=0)
    return [np.lexsort((demand, row))[: (row < FORBIDDEN).sum()].tolist() for row in price]
