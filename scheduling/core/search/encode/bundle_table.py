"""Fill the `BundleTable` record."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping

import numpy as np

from scheduling.core.grid import Grid
from scheduling.core.problem import Problem
from scheduling.core.search.encode.bundles import Bundle, meeting_offsets
from scheduling.core.search.encode.constraints import ConstraintRows
from scheduling.core.search.encode.lessons import EncodedLesson
from scheduling.core.search.encode.timing import start_costs
from scheduling.core.search.encode.tracks import Track
from scheduling.core.search.encode.week_classes import WeekClasses
from scheduling.core.search.tables import FORBIDDEN, NOWHERE, BundleTable, RoomTable


def encode_bundles(
    problem: Problem,
    classes: WeekClasses,
    bundles: list[Bundle],
    sets_of: Mapping[str, list[int]],
    constraints: ConstraintRows,
    rooms: RoomTable,
) -> BundleTable:
    grid, rows = problem.grid, constraints.rows
    lessons: list[list[int]] = [[] for _ in bundles]
    for lesson, number in enumerate(rooms.bundle.tolist()):
        lessons[number].append(lesson)
    rows_of: list[list[int]] = [[] for _ in bundles]
    # Those between few lessons come first: they are the quickest to measure and to refuse a move.
    for index in sorted(range(len(rows)), key=lambda index: len(rows[index].bundles)):
        for number in rows[index].bundles:
            rows_of[number].append(index)
    marks = _marks(grid, bundles, constraints.laid)
    claims = [_claims(grid, bundle, sets_of) for bundle in bundles]
    timing, start_cost = start_costs(problem, classes, bundles)
    return BundleTable(
        count=len(bundles),
        meetings=[[each for lesson in bundle.delays for each in lesson.meetings] for bundle in bundles],
        claims=[[place for places in own.values() for place in places] for own in claims],
        claim_classes=[
            [classes.of[lesson.element.id] for lesson, places in own.items() for _ in places]
            for own in claims
        ],
        marks=marks,
        mark_bits=[each.values() for each in marks],
        lessons=lessons,
        constraints=[[each for each in own if rows[each].weight] for own in rows_of],
        room_constraints=[[each for each in own if rows[each].demand.kernel.uses_rooms] for own in rows_of],
        musts=[[each for each in own if rows[each].demand.must] for own in rows_of],
        likeness=_likeness(bundles),
        span=[bundle.span for bundle in bundles],
        interval=[_interval(grid, next(iter(bundle.delays))) for bundle in bundles],
        timing=timing,
        start_cost=start_cost,
        starts=[np.flatnonzero(row < FORBIDDEN).tolist() for row in start_cost],
        is_fixed=(start_cost < FORBIDDEN).sum(axis=1)[timing] == 1,
        home=[_home(grid, bundle) for bundle in bundles],
        cost_of_leaving=np.zeros(len(bundles)),
    )


def _claims(grid: Grid, bundle: Bundle, sets_of: Mapping[str, list[int]]) -> dict[EncodedLesson, list[int]]:
    cells = grid.size
    return {
        lesson: [
            number * cells + offset + step
            for offset in meeting_offsets(grid, lesson, delay)
            for number in sets_of[lesson.element.id]
            for step in range(lesson.element.length)
        ]
        for lesson, delay in bundle.delays.items()
    }


def _marks(grid: Grid, bundles: list[Bundle], tracks: Iterable[Track]) -> list[dict[int, int]]:
    # For an element on one week, or on whichever, the first day of each track that it is on.
    first_days: dict[tuple[str, int | None], list[int]] = defaultdict(list)
    for number, track in enumerate(tracks):
        for week, elements in [
            (None, track.elements),
            *((n, own.elements) for n, own in track.weeks.items()),
        ]:
            for key in elements:
                first_days[key, week].append(number * grid.weeks * grid.days)
    marks: list[dict[int, int]] = [defaultdict(int) for _ in bundles]
    for bundle, own in zip(bundles, marks, strict=True):
        for lesson, delay in bundle.delays.items():
            for weeks in lesson.later_by:
                week = lesson.weeks[0] + weeks if len(lesson.weeks) == 1 else None
                for first_day in first_days[lesson.element.id, week]:
                    own[first_day + weeks * grid.days] |= ((1 << lesson.element.length) - 1) << delay
    return marks


def _interval(grid: Grid, lesson: EncodedLesson) -> int:
    return 1 if len(lesson.weeks) == 1 else grid.weeks // len(lesson.later_by)


def _likeness(bundles: list[Bundle]) -> list[int]:
    first_like: dict[Hashable, int] = {}
    keys = (
        tuple((each.element.id, each.later_by, each.home, delay) for each, delay in bundle.delays.items())
        for bundle in bundles
    )
    return [first_like.setdefault(key, number) for number, key in enumerate(keys)]


def _home(grid: Grid, bundle: Bundle) -> int:
    starts = (grid.index(lesson.home.cell) - delay for lesson, delay in bundle.delays.items() if lesson.home)
    return max(NOWHERE, next(starts, NOWHERE))
