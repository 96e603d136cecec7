"""Solving some lessons around the frozen rest: the paper's placing of one set of groups after another."""

from collections import defaultdict
from collections.abc import Container, Iterator
from dataclasses import astuple, dataclass, replace

from scheduling.core.faults import misfits
from scheduling.core.problem import Problem
from scheduling.core.rules import Scope, Target
from scheduling.core.timetable import Meeting, Timetable


@dataclass(frozen=True)
class Selection:
    """A lesson is selected if any of the lists takes it in."""

    departments: tuple[str, ...] = ()
    """Each stands for its own lessons, and for those of its groups and teachers."""
    groups: tuple[str, ...] = ()
    teachers: tuple[str, ...] = ()
    lessons: tuple[str, ...] = ()

    def unknown(self, problem: Problem) -> Iterator[str]:
        known: list[Container[str]] = [
            departments_in(problem),
            problem.group,
            problem.teacher,
            problem.element,
        ]
        for names, among in zip(astuple(self), known, strict=True):
            yield from (name for name in names if name not in among)

    def ids(self, problem: Problem) -> frozenset[str]:
        scopes = [
            Scope(Target.GROUPS, groups=self.groups),
            Scope(Target.TEACHERS, teachers=self.teachers),
            Scope(elements=self.lessons),
            *(
                Scope(target, department=name)
                for name in filter(None, self.departments)
                for target in (Target.GROUPS, Target.TEACHERS, Target.LESSONS)
            ),
        ]
        return frozenset(key for scope in scopes for key in scope.ids(problem))


def departments_in(problem: Problem) -> set[str]:
    rows = (problem.groups, problem.teachers, problem.elements)
    return {each.department for some in rows for each in some} - {""}


def frozen_around(problem: Problem, selected: Container[str], earlier: Timetable) -> Problem:
    """Pin what `earlier` holds of the other lessons. Those that it does not hold wait for a later turn."""
    pins: dict[str, list[Meeting]] = defaultdict(list)
    for pin in problem.pins:
        pins[pin.element].append(pin)
    for meeting in _still_possible(problem, earlier):
        if meeting.element not in selected:
            _freeze(pins[meeting.element], meeting, problem.element[meeting.element].count)
    return replace(
        problem,
        elements=tuple(each for each in problem.elements if each.id in selected or each.id in pins),
        pins=tuple(pin for own in pins.values() for pin in own),
    )


def _still_possible(problem: Problem, earlier: Timetable) -> Iterator[Meeting]:
    """A meeting whose room has gone keeps its time."""
    unfit = misfits(problem, earlier.meetings)
    meetings = [Meeting(each.element, each.cell) if each in unfit else each for each in earlier.meetings]
    unfit = misfits(problem, meetings)
    return (each for each in meetings if each not in unfit)


def _freeze(pins: list[Meeting], meeting: Meeting, count: int) -> None:
    """The office's own pins come first. One that names no room takes the meeting's."""
    for index, pin in enumerate(pins):
        if pin.cell == meeting.cell:
            pins[index] = pin if pin.room else meeting
            return
    if len(pins) < count:
        pins.append(meeting)
