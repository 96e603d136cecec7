"""How a solve is asked for, and what it reports on the way."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from scheduling.core.timetable import Timetable


class Method(StrEnum):
    AUTO = "auto"
    NAATS = "naats"


@dataclass(frozen=True, kw_only=True)
class Options:
    seconds: float = 30
    """The time for the search. Reading, compiling and checking come on top."""
    seed: int = 1
    workers: int | None = None
    """How many cores to use. By default, all."""
    first: bool = False
    """Stop at the first complete timetable that keeps every must."""
    method: Method = Method.AUTO
    steps: int | None = None
    """A budget of work in place of `seconds`. With it, a seed and number of workers give one result."""
    earlier: Timetable | None = None
    """A timetable to change as little as possible. Meetings that no longer fit are placed anew."""
    group_sets: tuple[tuple[str, ...], ...] = ()
    """For the 1974 procedure: sets of groups to place one after another. The rest come last."""


class Phase(StrEnum):
    COMPILING = "compiling"
    PLACING = "placing"
    IMPROVING = "improving"


class Progress(NamedTuple):
    """The best timetable so far. While the search is being compiled, everything is unplaced."""

    phase: Phase
    seconds: float
    unplaced: int
    cost: float
