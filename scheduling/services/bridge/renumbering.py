"""Follow days and periods from one grid of a term to another, where they may have other numbers."""

from collections.abc import Iterable, Mapping, Sequence
from secrets import token_hex
from typing import NamedTuple, Self

from scheduling.core.grid import Cell, Grid
from scheduling.core.pairing import paired
from scheduling.core.timetable import Meeting
from scheduling.models import Term
from scheduling.models.calendar import Calendar

Moves = Mapping[int, int]
"""For each old day or period that stays, its new number."""


class Renumbering(NamedTuple):
    """What the new grid lacks gets a number beyond its end, so that it fits nowhere and can be led back."""

    days: Moves
    periods: Moves

    @classmethod
    def between(cls, old: Calendar, new: Calendar) -> Self:
        """By id and then by name, so a day that was removed and later put back is the same day."""
        return cls(
            _renumbered((_day_ids(old), _day_ids(new)), (old.day_names, new.day_names)),
            _renumbered((period_ids_of(old), period_ids_of(new)), (old.period_names, new.period_names)),
        )

    @property
    def back(self) -> Self:
        return type(self)(*({new: old for old, new in moves.items()} for moves in self))

    def cell(self, cell: Cell) -> Cell:
        return Cell(cell.week, self.days.get(cell.day, cell.day), self.periods.get(cell.period, cell.period))

    def keeps(self, cell: Cell) -> bool:
        """For `back`: whether the old grid has this day and period."""
        return cell.day in self.days and cell.period in self.periods

    def meeting(self, meeting: Meeting) -> Meeting:
        return meeting._replace(cell=self.cell(meeting.cell))

    def meetings(self, meetings: Iterable[Meeting]) -> tuple[Meeting, ...]:
        if all(old == new for moves in self for old, new in moves.items()):
            return tuple(meetings)
        return tuple(map(self.meeting, meetings))


def ids_after(term: Term, grid: Grid, days: Moves, periods: Moves) -> tuple[list[str], list[str]]:
    """The term's `day_ids` and `period_ids` once it has this grid."""
    return _carried(_day_ids(term), days, grid.days), _carried(period_ids_of(term), periods, grid.periods)


def guess_moves(old: Grid, new: Grid) -> tuple[Moves, Moves]:
    """A file does not say which day was which: one keeps its name, or else it was renamed in its place."""

    def guess(before: Sequence[str], after: Sequence[str]) -> Moves:
        return paired([(before, after), (range(len(before)), range(len(after)))])

    return guess(old.day_names, new.day_names), guess(old.period_names, new.period_names)


def _day_ids(calendar: Calendar) -> list[str]:
    return calendar.day_ids or _first_ids(len(calendar.day_names))


def period_ids_of(calendar: Calendar) -> list[str]:
    return calendar.period_ids or _first_ids(len(calendar.period_names))


def _first_ids(count: int) -> list[str]:
    return [str(number) for number in range(count)]


def _carried(ids: list[str], moves: Moves, count: int) -> list[str]:
    """A new id is random: a counter would go back with an undo, and give one out twice."""
    kept = {new: ids[old] for old, new in moves.items()}
    carried = [kept.get(number) or token_hex(6) for number in range(count)]
    return [] if carried == _first_ids(count) else carried


def _renumbered(ids: tuple[list[str], list[str]], names: tuple[list[str], list[str]]) -> Moves:
    moves = paired([ids, names])
    before, after = ids
    return {old: moves.get(old, len(after) + old) for old in range(len(before))}
