"""Fit the dates of one event to a weekly rule, with exceptions.

A list of dates (RDATE) would be simpler, but Outlook does not read one. So a date that is off the rule
takes the place of one of the rule's, as if someone had dragged it in their calendar.
"""

from collections.abc import Sequence
from datetime import date, timedelta
from itertools import count
from typing import NamedTuple

WEEK = timedelta(weeks=1)


class Recurrence(NamedTuple):
    first: date
    last: date
    step: timedelta
    missed: tuple[date, ...]
    replaced: tuple[date, ...]
    """For each exception in turn, the date of the rule whose place it takes."""


def recurrence_of(regular: Sequence[date], exceptions: Sequence[date], cycle: timedelta) -> Recurrence:
    """`regular` are in order, and whole weeks apart. An exception is the date that it stands for."""
    anchor = regular[0] if regular else exceptions[0]
    taken, replaced = set(regular), []
    for on in exceptions:
        nearest = anchor + round((on - anchor) / WEEK) * WEEK
        around = (nearest + (-1) ** turn * ((turn + 1) // 2) * WEEK for turn in count())
        replaced.append(place := next(each for each in around if each not in taken))
        taken.add(place)
    first, last = min(taken), max(taken)
    # A week off shifts the cycle.
    step = WEEK if any((on - first) % cycle for on in taken) else cycle
    every = (first + turn * step for turn in range((last - first) // step))
    return Recurrence(first, last, step, tuple(on for on in every if on not in taken), tuple(replaced))
