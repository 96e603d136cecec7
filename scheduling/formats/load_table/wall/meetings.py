"""Gather what the cells of a wall grid say into lessons, each with its day, periods, weeks and columns."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from scheduling.formats.load_table.sheet import Merge
from scheduling.formats.load_table.wall.lanes import WallLane


class Said(NamedTuple):
    """One lesson, as a cell words it."""

    cells: tuple[tuple[str, str], ...]
    """Those of a plain list, but for its groups and its weeks."""
    groups: tuple[tuple[str, str], ...] = ()
    """Each with its subgroup, if the cell names them."""
    term_weeks: str = ""
    continued: bool = False


class Sighting(NamedTuple):
    """A lesson in one period, one week and one lane."""

    said: Said
    area: Merge
    day: str
    period: int
    """Its place among the frame's."""
    week: int
    """Of the cycle, from 1, or 0 where the rows do not say."""
    lane: WallLane
    continued: bool


@dataclass
class _PeriodsHeld:
    first: Sighting
    end: int


class WallMeeting(NamedTuple):
    first: Sighting
    length: int
    weeks: tuple[int, ...]
    lanes: tuple[WallLane, ...]


def meetings_of(sightings: Sequence[Sighting]) -> Iterator[WallMeeting]:
    """The sightings are in the order of time. Columns share a lesson only where they share its cell."""
    in_lanes: dict[object, list[_PeriodsHeld]] = defaultdict(list)
    for each in _stretches(sightings):
        first = each.first
        in_lanes[
            first.said._replace(continued=False), first.day, first.period, each.end, first.lane.column
        ].append(each)
    alike: dict[object, list[WallMeeting]] = defaultdict(list)
    for stretches in in_lanes.values():
        first, end = stretches[0].first, stretches[0].end
        weeks = tuple(sorted({each.first.week for each in stretches}))
        meeting = WallMeeting(first, end - first.period, weeks, (first.lane,))
        # The same teacher or room makes them a stream later, as it does the rows of any list.
        alike[first.said, first.day, first.period, end, weeks, first.area].append(meeting)
    for meetings in alike.values():
        yield meetings[0]._replace(lanes=tuple(each.lanes[0] for each in meetings))


def _stretches(sightings: Sequence[Sighting]) -> list[_PeriodsHeld]:
    found: list[_PeriodsHeld] = []
    begun: dict[object, list[_PeriodsHeld]] = defaultdict(list)
    for each in sightings:
        earlier = begun[each.said.cells, each.said.groups, each.day, each.lane.column]
        open_ones = (
            [one for one in earlier if one.first.period < each.period <= one.end] if each.continued else []
        )
        # A cell that is shared with other weeks' lessons says in words what another says by its row.
        same = [one for one in open_ones if _when(one.first) == _when(each)] or [
            one for one in open_ones if bool(one.first.said.term_weeks) != bool(each.said.term_weeks)
        ]
        for stretch in same:
            stretch.end = each.period + 1
        if not same:
            earlier.append(_PeriodsHeld(each, each.period + 1))
            found.append(earlier[-1])
    return found


def _when(sighting: Sighting) -> tuple[str, int]:
    return sighting.said.term_weeks, sighting.week
