"""Which of a larger grid's new days and periods a rule was plainly meant to take in."""

from collections.abc import Collection, Iterator, Mapping
from enum import Enum, auto
from typing import NamedTuple

from scheduling.core.grid import Cell, Grid


class Meant(Enum):
    YES = auto()
    PERHAPS = auto()
    """It borders on what the rule names. Only the office can tell."""
    NO = auto()


class Gap(NamedTuple):
    """Where a new day or period stands among the old ones."""

    between: range
    """The old numbers from its one neighbour to its other, or to the edge."""
    at_edge: bool


def gaps(moves: Mapping[int, int], old_count: int, new_count: int) -> dict[int, Gap]:
    """For each new day or period, by its number. `moves` gives the new number of each old one that stays."""
    was = {new: old for old, new in moves.items()}
    found = {}
    for new in sorted(set(range(new_count)) - was.keys()):
        before = next((was[each] for each in reversed(range(new)) if each in was), None)
        after = next((was[each] for each in range(new, new_count) if each in was), None)
        ends = 0 if before is None else before, old_count - 1 if after is None else after
        found[new] = Gap(range(min(ends), max(ends) + 1), None in (before, after))
    return found


def period_meant(named: Collection[int], count: int, gap: Gap, *, closes: bool) -> Meant:
    """A period joins those on both sides of it. At the edge it joins a whole day, or a closed end of one."""
    needed = range(count) if gap.at_edge and not closes else gap.between
    return _meant(named, needed, gap)


def day_meant(named: Collection[int], count: int, gap: Gap) -> Meant:
    """A day gets what every other day has."""
    return _meant(named, range(count), gap)


def _meant(named: Collection[int], needed: range, gap: Gap) -> Meant:
    if all(each in named for each in needed):
        return Meant.YES
    return Meant.PERHAPS if any(each in named for each in gap.between) else Meant.NO


class NewCells(NamedTuple):
    old: Grid
    days: Mapping[int, int]
    periods: Mapping[int, int]
    new_days: Mapping[int, Gap]
    new_periods: Mapping[int, Gap]

    def meant_by(self, named: frozenset[Cell], *, closes: bool) -> Iterator[tuple[Cell, Meant]]:
        """Each new cell, in the weeks of the old cycle."""
        old = self.old
        for week in range(old.weeks):
            of_day = [{p for p in range(old.periods) if (week, day, p) in named} for day in range(old.days)]
            days_with = {
                new: {day for day, own in enumerate(of_day) if period in own}
                for period, new in self.periods.items()
            }
            for period, gap in self.new_periods.items():
                meant = [period_meant(own, old.periods, gap, closes=closes) for own in of_day]
                days_with[period] = {day for day, each in enumerate(meant) if each is Meant.YES}
                yield from ((Cell(week, new, period), meant[day]) for day, new in self.days.items())
            for day, gap in self.new_days.items():
                for period, days in days_with.items():
                    yield Cell(week, day, period), day_meant(days, old.days, gap)
