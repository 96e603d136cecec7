"""What becomes of a term's rules and pins when a file is merged into it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from scheduling.core.problem import Problem
from scheduling.core.rules import Rule
from scheduling.core.timetable import Meeting
from scheduling.services.bridge.load_writer import LessonState


def with_pins_of(current: Problem, whole: Problem) -> Problem:
    """For a file that brings its own grid and rules: on the same grid, unchanged lessons keep their pins."""
    if whole.grid != current.grid:
        return whole
    pins = tuple(
        pin
        for pin in current.pins
        if whole.element.get(pin.element) == current.element[pin.element]
        and all(whole.room.get(name) == current.room[name] for name in pin.rooms_taken)
    )
    return replace(whole, pins=pins) if pins else whole


def with_keys(rule: Rule, keys: Mapping[str, str]) -> Rule:
    """It lets go of the lessons that have none."""
    named = rule.scope.elements
    if named is None or (kept := tuple(keys[each] for each in named if each in keys)) == named:
        return rule
    return replace(rule, scope=replace(rule.scope, elements=kept))


def merged_rules(base: Sequence[Rule], ours: Sequence[Rule], theirs: Sequence[Rule]) -> tuple[Rule, ...]:
    """A rule has no name, so one that is edited counts as one removed and one added."""
    old, mine, new = (Counter(replace(rule, id="") for rule in side) for side in (base, ours, theirs))
    wanted = old - ((old - mine) | (old - new)) + ((mine - old) | (new - old))
    if wanted == mine:
        return tuple(ours)
    return tuple(_up_to(wanted, (*theirs, *ours)))


def _up_to(wanted: Counter[Rule], rules: Iterable[Rule]) -> Iterator[Rule]:
    for rule in rules:
        if wanted[said := replace(rule, id="")] > 0:
            wanted[said] -= 1
            yield rule


def fitting_pins(pins: Sequence[Meeting], lessons: Mapping[str, LessonState]) -> Iterator[Meeting]:
    room_for = Counter({key: each.count for key, (each, active) in lessons.items() if active})
    for pin in pins:
        if room_for[pin.element] > 0:
            room_for[pin.element] -= 1
            yield pin
