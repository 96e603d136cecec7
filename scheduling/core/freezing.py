"""Solving some lessons around the frozen rest: the paper's placing of one set of groups after another.

The search leaves out a pinned lesson that clashes or breaks a must. A frozen one has to stay, so the
search is given a problem in which nothing is wrong with the frozen lessons.
"""

from collections import Counter, defaultdict
from collections.abc import Container, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace

from scheduling.core.adjusting.neighbourhood import cells_taken
from scheduling.core.check import Verdict, check
from scheduling.core.faults import FaultKind, misfits
from scheduling.core.grid import Cell
from scheduling.core.load import Role
from scheduling.core.problem import Problem
from scheduling.core.rules import Breach, Rule, Scope, Target
from scheduling.core.rules.when import Closed
from scheduling.core.rules.where import RoomClosed
from scheduling.core.term_weeks import week_numbers
from scheduling.core.timetable import Meeting, Timetable

# What a further breach costs, of a must that someone's frozen lessons break already.
EXCUSED_WEIGHT = 10_000


def frozen_meetings(problem: Problem, selected: Container[str], earlier: Timetable) -> list[Meeting]:
    """What `earlier` holds of the other lessons, as far as the load and the grid still have it."""
    held: Counter[str] = Counter()
    frozen = []
    for meeting in _still_possible(problem, earlier):
        held[key := meeting.element] += 1
        if key not in selected and held[key] <= problem.element[key].count:
            frozen.append(meeting)
    return frozen


def frozen_around(problem: Problem, selected: Container[str], earlier: Timetable) -> Problem:
    """Pin the frozen meetings. Other lessons that have no place and no pin wait for a later turn."""
    frozen = frozen_meetings(problem, selected, earlier)
    held = Counter(each.element for each in frozen)
    pins = [pin for pin in problem.pins if pin.element not in held]
    pinned = {pin.element for pin in pins}
    elements = tuple(
        replace(each, count=held[each.id]) if each.id in held else each
        for each in problem.elements
        if each.id in held or each.id in selected or each.id in pinned
    )
    posed = replace(problem, elements=elements, pins=(*pins, *frozen), span=problem.settled_span)
    verdict = check(posed, Timetable(posed.pins))
    if troubled := _troubled(verdict) & held.keys():
        posed = _set_aside(posed, troubled)
        verdict = check(posed, Timetable(posed.pins))
    return _excusing(posed, verdict, earlier, held) if verdict.broken_musts else posed


def rejoined(problem: Problem, frozen: Sequence[Meeting], found: Timetable, known: Verdict) -> Timetable:
    """All the frozen meetings, and those that the search `found` which can be held beside them.

    `known` is the search's own verdict: what it knew to be broken is not owed to a frozen lesson.
    """
    keys = {each.element for each in frozen}
    # One whose room has gone takes the room that the search has found for it.
    housed = {each[:2]: each for each in found.meetings}
    rest = [each if each.room else housed.get(each[:2], each) for each in frozen]
    placed = [each for each in found.meetings if each.element not in keys]
    around = {each.element for each in placed}
    allowed = _amounts(problem, check(problem, Timetable(tuple(rest)), around=around)) | _amounts(
        problem, known
    )
    while True:
        verdict = check(problem, Timetable((*rest, *placed)), around=around)
        worse = _amounts(problem, verdict) - allowed
        offences = [
            *(each.meetings for each in verdict.faults if each.kind is FaultKind.CLASH),
            *(
                each.meetings
                for each in verdict.broken_musts
                if any(sort in worse for sort in _sorts_of(problem, each))
            ),
        ]
        movable = ([each for each in meetings if each.element in around] for meetings in offences)
        # A weekly lesson leaves in all its weeks.
        leaving = {(own[-1].element, own[-1].cell[1:]) for own in movable if own}
        if not leaving:
            return Timetable((*rest, *placed))
        placed = [each for each in placed if (each.element, each.cell[1:]) not in leaving]


def _still_possible(problem: Problem, earlier: Timetable) -> list[Meeting]:
    """A meeting whose room has gone keeps its time."""
    unfit = misfits(problem, earlier.meetings)
    meetings = [Meeting(each.element, each.cell) if each in unfit else each for each in earlier.meetings]
    unfit = misfits(problem, meetings)
    return [each for each in meetings if each not in unfit]


def _troubled(verdict: Verdict) -> set[str]:
    """The lessons that the search could not hold where they are, whatever else it did."""
    found = [each.meetings for each in verdict.faults if each.kind is not FaultKind.NO_ROOM]
    found += [each.meetings for each in verdict.broken_musts if isinstance(each.rule, Closed)]
    return {meeting.element for meetings in found for meeting in meetings}


def _set_aside(problem: Problem, keys: Container[str]) -> Problem:
    """Take these lessons out, and close their cells to their teachers, groups and rooms instead."""
    busy: dict[Scope, set[Cell]] = defaultdict(set)
    for pin in problem.pins:
        if pin.element in keys:
            for scope in _taken_by(problem, pin):
                busy[_while_held(problem, scope, pin)].update(
                    cells_taken(pin.cell, problem.element[pin.element].length)
                )
    closing = (
        (RoomClosed if scope.target is Target.ROOMS else Closed)(scope=scope, cells=frozenset(cells))
        for scope, cells in busy.items()
    )
    return replace(
        problem,
        elements=tuple(each for each in problem.elements if each.id not in keys),
        pins=tuple(pin for pin in problem.pins if pin.element not in keys),
        rules=(*problem.rules, *closing),
    )


def _while_held(problem: Problem, scope: Scope, meeting: Meeting) -> Scope:
    """Lessons that share no term week with the meeting may still have its cell."""
    held, lessons = problem.held_in(meeting.element, meeting.cell.week), scope.lessons(problem)
    keys = tuple(each.id for each in lessons if problem.term_weeks_of[each.id] & held)
    return scope if len(keys) == len(lessons) else replace(scope, elements=keys)


def _taken_by(problem: Problem, meeting: Meeting) -> Iterator[Scope]:
    for role, name in problem.people_of[meeting.element]:
        yield _of_people(Scope(Target.TEACHERS if role is Role.TEACHER else Target.GROUPS), [name])
    for name in meeting.rooms_taken:
        if not problem.room[name].sets:
            yield Scope(Target.ROOMS, rooms=(name,))


def _excusing(problem: Problem, alone: Verdict, earlier: Timetable, frozen: Container[str]) -> Problem:
    """Lift each must from the frozen lessons that break it, both `alone` and as `earlier` had them.

    One that they break only alone, by a window where a selected lesson was, is for the search to keep.
    """
    whole = check(problem, Timetable(tuple(_still_possible(problem, earlier))))
    already_broken = {(each.rule, each.person) for each in whole.broken_musts}
    broken: dict[Rule, list[Breach]] = defaultdict(list)
    for breach in alone.broken_musts:
        if (breach.rule, breach.person) in already_broken:
            broken[breach.rule].append(breach)
    rules: list[Rule] = []
    for rule in problem.rules:
        breaches = [each for part in (rule, *rule.implied()) for each in broken.get(part, ())]
        rules += _excused(problem, rule, breaches, frozen) if breaches else [rule]
    return replace(problem, rules=tuple(rules))


def _excused(problem: Problem, rule: Rule, breaches: Sequence[Breach], frozen: Container[str]) -> list[Rule]:
    scope = rule.scope
    people = {each.person.name for each in breaches if each.person}
    if people and scope.target in (Target.TEACHERS, Target.GROUPS):
        others = [each.name for each in scope.people(problem) if each.name not in people]
        wish = replace(rule, scope=_of_people(scope, sorted(people)), weight=EXCUSED_WEIGHT)
        return [replace(rule, scope=_of_people(scope, others)), wish]
    excused = {meeting.element for each in breaches for meeting in each.meetings if meeting.element in frozen}
    keys = tuple(each.id for each in scope.lessons(problem) if each.id not in excused)
    return [replace(rule, scope=replace(scope, elements=keys))]


def _of_people(scope: Scope, names: Iterable[str]) -> Scope:
    if scope.target is Target.TEACHERS:
        return replace(scope, teachers=tuple(names))
    return replace(scope, groups=tuple(names))


def _sorts_of(problem: Problem, breach: Breach) -> list[Hashable]:
    """One for each of its term weeks: a must that is broken already may not be broken in more."""
    sort = breach.rule.kind, breach.rule.id, breach.person, breach.week, breach.day
    if not problem.lists_term_weeks:
        return [sort]
    possible = problem.whole_term if breach.week is None else problem.term_weeks_on[breach.week]
    return [(*sort, week) for week in week_numbers(breach.term_weeks & possible)]


def _amounts(problem: Problem, verdict: Verdict) -> Counter[Hashable]:
    amounts: Counter[Hashable] = Counter()
    for breach in verdict.broken_musts:
        amounts.update(dict.fromkeys(_sorts_of(problem, breach), breach.amount))
    return amounts
