"""Fill the `TrackTable` and `ConstraintTable` records."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import cache, partial
from typing import NamedTuple

from scheduling.core.problem import Problem
from scheduling.core.search.encode.calendar import day_masks
from scheduling.core.search.encode.day_costs import NO_TABLE, DayCosts
from scheduling.core.search.encode.demands import Demand, Demands
from scheduling.core.search.encode.lessons import EncodedLesson
from scheduling.core.search.encode.lookahead import week_plan
from scheduling.core.search.encode.tracks import TrackWeek, lay_tracks
from scheduling.core.search.encode.week_classes import WeekClasses
from scheduling.core.search.kernels.registry import Following, Form
from scheduling.core.search.tables import EVERY_CLASS, NOBODY, ConstraintTable, TrackTable


class ConstraintRow(NamedTuple):
    demand: Demand
    weight: int
    bundles: list[int]
    track: int = NOBODY
    first_day: int = 0
    members: tuple[int, ...] = ()
    split: int = 0
    classes: int = EVERY_CLASS
    in_shares: bool = False


class ConstraintRows:
    def __init__(
        self,
        problem: Problem,
        classes: WeekClasses,
        lessons: Mapping[str, list[EncodedLesson]],
        bundle_of: Mapping[EncodedLesson, int],
    ) -> None:
        self.demands = Demands(problem)
        self.laid = lay_tracks(problem, classes, self.demands.on_people)
        self.rows: list[ConstraintRow] = []
        self.empty_days: list[int] = []
        """`SearchState.days` before anything is placed."""
        self._classes = classes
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
            classes=[row.classes for row in rows],
            in_shares=[row.in_shares for row in rows],
        )

    def _bundles_of(self, elements: Iterable[str]) -> list[int]:
        return list(dict.fromkeys(self._bundle_of[each] for key in elements for each in self._lessons[key]))

    def _meetings_of(self, elements: Iterable[str]) -> tuple[int, ...]:
        return tuple(meeting for key in elements for each in self._lessons[key] for meeting in each.meetings)

    def _add_tracks(self, problem: Problem) -> TrackTable:
        grid, elements = problem.grid, [track.elements for track in self.laid]
        day_costs, masks_of = DayCosts(grid.periods), cache(partial(day_masks, grid))
        self.empty_days = [NO_TABLE] * (len(self.laid) * grid.weeks * grid.days)
        for number, track in enumerate(self.laid):
            for week, own in track.weeks.items():
                first_day = (number * grid.weeks + week) * grid.days
                wishes = Counter(
                    {
                        each: n
                        for each, n in own.demands.items()
                        if each.kernel.form is Form.DAY and not each.must
                    }
                )
                closed = masks_of(track.closed)[week * grid.days :][: grid.days]
                if tables := day_costs.tabulate(wishes, closed) if wishes else None:
                    self.empty_days[first_day : first_day + grid.days] = tables
                if measured := own.demands - wishes if tables else own.demands:
                    self._add_week(problem, own._replace(demands=measured), number, first_day)
        return TrackTable(
            count=len(self.laid),
            bundles=[self._bundles_of(each) for each in elements],
            periods=[sum(problem.element[key].periods for key in each) for each in elements],
            closed=[mask for track in self.laid for mask in masks_of(track.closed)],
            day_cost=day_costs.joined(),
        )

    def _add_week(self, problem: Problem, week: TrackWeek, track: int, first_day: int) -> None:
        bundles, plan = self._bundles_of(week.elements), week_plan(week.demands, problem.grid.periods)
        for demand, weight in (*week.demands.items(), *([(plan, 0)] if plan else [])):
            # With term weeks, a meeting that is not on the track may be placed all the same.
            awaits = problem.lists_term_weeks and demand.must and demand.kernel.mends
            members = self._meetings_of(week.elements if awaits else ())
            self.rows.append(ConstraintRow(demand, weight, bundles, track, first_day, members))

    def _add_members(self) -> None:
        for (demand, sides), weight in self.demands.on_members.items():
            firsts, seconds = map(self._meetings_of, sides)
            elements = sides[0] + sides[1]
            row = ConstraintRow(
                demand, weight, self._bundles_of(elements), members=firsts + seconds, split=len(firsts)
            )
            self.rows += self._following_term_weeks(row, elements)

    def _following_term_weeks(self, row: ConstraintRow, elements: tuple[str, ...]) -> Iterator[ConstraintRow]:
        classes, following = self._classes, row.demand.kernel.following
        if following is Following.AT_ONCE:
            yield row._replace(in_shares=classes.scale > 1 and not row.demand.must)
        elif following is Following.IN_TURN and any(classes.of[key] != classes.every for key in elements):
            for _week, alike in classes.alike_for(elements):
                yield row._replace(classes=alike, weight=row.weight * classes.share(alike))
        else:
            yield row._replace(weight=row.weight * classes.scale)
