"""Periods in each turn of the cycle, for a load that lists term weeks. An edit touches only its own."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.core.turns import periods_by_turn
from scheduling.services.transactions.snapshots import Snapshot

Figures = Mapping[str, list[int]]
"""For each name, its periods in each turn, and last how many lessons it has."""


class TurnTally(NamedTuple):
    teachers: Figures
    parts: Figures
    everyone: Figures
    """All lessons, under an empty name."""

    def changed(self, groups: Problem, gone: Iterable[Element], come: Iterable[Element]) -> "TurnTally":
        periods_of, tally = periods_by_turn(groups), [dict(each) for each in self]
        for sign, lessons in ((1, come), (-1, gone)):
            for lesson in lessons:
                more = [*periods_of(lesson), 1]
                parts = {part for name in lesson.groups for part in groups.smallest_parts[name]}
                for figures, names in zip(tally, (lesson.teachers, parts, [""]), strict=True):
                    for name in names:
                        had = figures.get(name) or [0] * len(more)
                        figures[name] = [old + sign * new for old, new in zip(had, more, strict=True)]
        return TurnTally(*({name: each for name, each in figures.items() if each[-1]} for figures in tally))

    def busiest_turn(self) -> int:
        totals = self.everyone[""][:-1] if self.everyone else [0]
        return totals.index(max(totals))


def in_turn(figures: Figures, at: int) -> Counter[str]:
    return Counter({name: periods[at] for name, periods in figures.items()})


def at_peak(figures: Figures) -> Counter[str]:
    return Counter({name: max(periods[:-1]) for name, periods in figures.items()})


def timetabled_elements(lessons: Iterable[Snapshot]) -> list[Element]:
    """With no more than their periods depend on."""
    return [
        Element(
            each["key"],
            tuple(name for _pk, name in each["teachers"]),
            tuple(name for _pk, name in each["groups"]),
            count=each["count"],
            length=each["length"],
            weeks=tuple(each["weeks"]),
            term_weeks=tuple(each["term_weeks"]),
        )
        for each in lessons
        if each["active"]
    ]
