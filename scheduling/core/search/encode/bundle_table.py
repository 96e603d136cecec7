"""Fill the `BundleTable` record."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping

import numpy as np

from scheduling.core.grid import Grid
from scheduling.core.problem import Problem
from scheduling.core.search.encode.bundles import Bundle, meeting_offsets
from scheduling.core.search.encode.constraints import ConstraintRows
from scheduling.core.search.encode.demands import Track
from scheduling.core.search.encode.timing import start_costs
from scheduling.core.search.tables import FORBIDDEN, NOWHERE, BundleTable, RoomTable


def encode_bundles(
    problem: Problem,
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
    marks = _marks(grid, bundles, constraints.demands.on_track)
    timing, start_cost = start_costs(problem, bundles)
    return BundleTable(
        count=len(bundles),
        meetings=[[each for lesson in bundle.delays for each in lesson.meetings] for bundle in bundles],
        claims=[_claims(grid, bundle, sets_of) for bundle in bundles],
        marks=marks,
        mark_bits=[each.values() for each in marks],
        lessons=lessons,
        constraints=[[each for each in own if rows[each].weight] for own in rows_of],
        room_constraints=[[each for each in own if rows[each].demand.kernel.uses_rooms] for own in rows_of],
        musts=[[each for each in own if rows[each].demand.must] for own in rows_of],
        likeness=_likeness(bundles),
        span=[bundle.span for bundle in bundles],
        weekly=[next(iter(bundle.delays)).weekly for bundle in bundles],
        timing=timing,
        start_cost=start_cost,
        starts=[np.flatnonzero(row < FORBIDDEN).tolist() for row in start_cost],
        home=[_home(grid, bundle) for bundle in bundles],
        cost_of_leaving=np.zeros(len(bundles)),
    )


def _claims(grid: Grid, bundle: Bundle, sets_of: Mapping[str, list[int]]) -> list[int]:
    cells = grid.size
    return [
        number * cells + offset + step
        for lesson, delay in bundle.delays.items()
        for offset in meeting_offsets(grid, lesson, delay)
        for number in sets_of[lesson.element.id]
        for step in range(lesson.element.length)
    ]


def _marks(grid: Grid, bundles: list[Bundle], tracks: Iterable[Track]) -> list[dict[int, int]]:
    first_days = defaultdict(list)
    for number, track in enumerate(tracks):
        for key in track.elements:
            first_days[key].append(number * grid.weeks * grid.days)
    marks: list[dict[int, int]] = [defaultdict(int) for _ in bundles]
    for bundle, own in zip(bundles, marks, strict=True):
        for lesson, delay in bundle.delays.items():
            for offset in meeting_offsets(grid, lesson, delay):
                day, period = divmod(offset, grid.periods)
                for first_day in first_days[lesson.element.id]:
                    own[first_day + day] |= ((1 << lesson.element.length) - 1) << period
    return marks


def _likeness(bundles: list[Bundle]) -> list[int]:
    first_like: dict[Hashable, int] = {}
    keys = (
        tuple((each.element.id, each.weekly, each.home, delay) for each, delay in bundle.delays.items())
        for bundle in bundles
    )
    return [first_like.setdefault(key, number) for number, key in enumerate(keys)]


def _home(grid: Grid, bundle: Bundle) -> int:
    starts = (grid.index(lesson.home.cell) - delay for lesson, delay in bundle.delays.items() if lesson.home)
    return max(NOWHERE, next(starts, NOWHERE))
