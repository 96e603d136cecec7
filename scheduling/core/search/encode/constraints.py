"""Fill the `TrackTable` and `ConstraintTable` records."""

from collections.abc import Iterable, Mapping
from functools import cache, partial
from typing import NamedTuple

from scheduling.core.problem import Problem
from scheduling.core.search.encode.calendar import day_masks
from scheduling.core.search.encode.day_costs import NO_TABLE, DayCosts
from scheduling.core.search.encode.demands import Demand, Demands
from scheduling.core.search.encode.lessons import EncodedLesson
from scheduling.core.search.encode.lookahead import week_plan
from scheduling.core.search.kernels.registry import Form
from scheduling.core.search.tables import NOBODY, ConstraintTable, TrackTable


class ConstraintRow(NamedTuple):
    demand: Demand
    weight: int
    bundles: list[int]
    track: int = NOBODY
    first_day: int = 0
    members: tuple[int, ...] = ()
    split: int = 0


class ConstraintRows:
    def __init__(
        self,
        problem: Problem,
        lessons: Mapping[str, list[EncodedLesson]],
        bundle_of: Mapping[EncodedLesson, int],
    ) -> None:
        self.demands = Demands(problem)
        self.rows: list[ConstraintRow] = []
        self.empty_days: list[int] = []
        """`SearchState.days` before anything is placed."""
        self._lessons = lessons
        self._bundle_of = bundle_of
        self.tracks = self._add_tracks(problem)
        self._add_members()

    def encode(self) -> ConstraintTable:
        rows = self.rows
        return ConstraintTable(
            count=len(rows),
            form=[row.demand.kernel.form for row in rows],
            kind=[row.demand.kernel.number for row in rows],
            settings=[row.demand.settings for row in rows],
            weight=[row.weight for row in rows],
            must=[row.demand.must for row in rows],
            mends=[row.demand.kernel.mends for row in rows],
            track=[row.track for row in rows],
            first_day=[row.first_day for row in rows],
            members=[row.members for row in rows],
            split=[row.split for row in rows],
            bundles=[row.bundles for row in rows],
        )

    def _bundles_of(self, elements: Iterable[str]) -> list[int]:
        return list(dict.fromkeys(self._bundle_of[each] for key in elements for each in self._lessons[key]))

    def _add_tracks(self, problem: Problem) -> TrackTable:
        grid, on_track = problem.grid, self.demands.on_track
        day_costs, masks_of = DayCosts(grid.periods), cache(partial(day_masks, grid))
        bundles = [self._bundles_of(track.elements) for track in on_track]
        for number, (track, demands) in enumerate(on_track.items()):
            wishes = {
                each: n for each, n in demands.items() if each.kernel.form is Form.DAY and not each.must
            }
            tables = day_costs.tabulate(wishes, masks_of(track.closed)) if wishes else None
            measured = {each: n for each, n in demands.items() if not (tables and each in wishes)}
            if plan := week_plan(demands, grid.periods):
                measured[plan] = 0
            self.rows += [
                ConstraintRow(
                    demand, weight, bundles[number], number, len(self.empty_days) + week * grid.days
                )
                for demand, weight in measured.items()
                for week in range(grid.weeks)
            ]
            self.empty_days += tables or [NO_TABLE] * (grid.weeks * grid.days)
        return TrackTable(
            count=len(bundles),
            bundles=bundles,
            periods=[sum(problem.element[key].periods for key in track.elements) for track in on_track],
            closed=[mask for track in on_track for mask in masks_of(track.closed)],
            day_cost=day_costs.joined(),
        )

    def _add_members(self) -> None:
        for (demand, sides), weight in self.demands.on_members.items():
            firsts, seconds = (
                [meeting for key in side for lesson in self._lessons[key] for meeting in lesson.meetings]
                for side in sides
            )
            bundles = self._bundles_of(sides[0] + sides[1])
            self.rows.append(
                ConstraintRow(demand, weight, bundles, members=(*firsts, *seconds), split=len(firsts))
            )
