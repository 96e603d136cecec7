"""Cutting a proof down to the members that it needs."""

from collections.abc import Callable, Iterable
from typing import TypeVar

Member = TypeVar("Member")


def shrink(
    members: Iterable[Member], still_proved: Callable[[list[Member]], bool], give_up: Callable[[], bool]
) -> list[Member]:
    """Drop every member that the proof can do without, trying the last ones first.

    Bystanders go in ever larger batches, so many of them cost few tests.
    """
    doubtful = list(members)
    needed: list[Member] = []
    batch = len(doubtful)
    while doubtful and not give_up():
        batch = min(batch, len(doubtful))
        if still_proved(doubtful[:-batch] + needed):
            del doubtful[-batch:]
            batch *= 2
        elif batch > 1:
            batch //= 2
        else:
            needed.insert(0, doubtful.pop())
    return doubtful + needed
