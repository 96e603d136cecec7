"""Changes that might end a conflict. None of them has been tried yet."""

from dataclasses import replace
from itertools import islice
from typing import Any

from scheduling.core import limits
from scheduling.core.cp_sat import Answer, CpSatBudget
from scheduling.core.explain.encoders import encode
from scheduling.core.explain.fixes import AddPeriods, ChangeLesson, ChangeRule, Ladder, ReleasePin, Several
from scheduling.core.explain.room_candidates import room_ladders, spare_rooms
from scheduling.core.load import Element, Role
from scheduling.core.problem import Problem
from scheduling.core.proofs.conflict import Conflict
from scheduling.core.proofs.part import Part
from scheduling.core.rules import Rule
from scheduling.core.rules.when import Break, Closed, OnlyIn, StartsIn
from scheduling.core.rules.where import HomeRooms, InRooms, RoomClosed
from scheduling.core.sharing.staff import Staff
from scheduling.core.timetable import Meeting

_RUNGS = 3
# A must that becomes a wish should still outweigh every default wish.
_WEIGHT_OF_A_FORMER_MUST = 500


def ladders(conflict: Conflict, around: Part, longest_day: int, budget: CpSatBudget) -> list[Ladder]:
    """The sorts of change, the least disturbing first. `around` is the conflict with its neighbours."""
    problem = around.problem
    lessons = [problem.element[key] for key in conflict.elements]
    rooms = room_ladders(problem, conflict)
    return [
        *(rooms if conflict.of_rooms else ()),
        *(_released(pin, around) for pin in conflict.pins[:_RUNGS]),
        *(_eased(rule, lessons, around, budget) for rule in conflict.rules[: 2 * _RUNGS]),
        *(() if conflict.of_rooms else rooms),
        islice(_other_teachers(problem, conflict, lessons), 2 * _RUNGS),
        (ChangeLesson(each, replace(each, weeks=())) for each in lessons[:_RUNGS] if each.weeks),
        _longer_days(problem, conflict, longest_day),
    ]


def _released(pin: Meeting, around: Part) -> Ladder:
    yield ReleasePin(pin)
    # A weekly lesson stays where it is for as long as it is pinned in any week.
    twins = [each for each in around.pins_of.get(pin.element, ()) if each.cell[1:] == pin.cell[1:]]
    if len(twins) > 1:
        yield Several(tuple(map(ReleasePin, twins)))


def _eased(must: Rule, lessons: list[Element], around: Part, budget: CpSatBudget) -> Ladder:
    rules = around.problem.rules
    if must not in rules:
        for wish in (rule for rule in rules if rule.active and must in rule.implied()):
            yield ChangeRule(wish, replace(wish, active=False))
        return
    changes: list[dict[str, Any]] = []
    if isinstance(must, Closed | OnlyIn | StartsIn | RoomClosed):
        changes += _opened(must, around, budget)
    if isinstance(must, InRooms | HomeRooms):
        changes += (
            {"rooms": (*must.rooms, room)} for room in spare_rooms(around.problem, lessons, must.rooms)
        )
    for name, parameter in must.parameters().items():
        if direction := {"most": 1, "least": -1}.get(name):
            values = (getattr(must, name) + direction * step for step in range(1, _RUNGS + 1))
            changes += ({name: value} for value in values if parameter.least <= value <= limits.MAX_NUMBER)
    changes.append({"weight": _WEIGHT_OF_A_FORMER_MUST})
    yield from (ChangeRule(must, replace(must, **change)) for change in changes)


def _opened(
    rule: Closed | OnlyIn | StartsIn | RoomClosed, around: Part, budget: CpSatBudget
) -> list[dict[str, Any]]:
    """Solve the neighbourhood without the rule, using as few of the cells that it forbids as can be."""
    musts, grid = around.musts, around.grid
    (number,) = musts.numbers([rule])
    model = encode(Part(musts, around.elements, around.rules - {number}, around.pins), budget)
    if model is None:
        return []
    covered = musts.lessons(number)
    if isinstance(rule, RoomClosed):
        stays = (each for each in model.all_stays() if number in musts.on_room.get(each.room, ()))
        meetings = [(each.element, each.start, each.chosen) for each in stays if each.element.id in covered]
    else:
        meetings = list(model.meetings(each for each in model.elements if each.id in covered))
    closes = isinstance(rule, Closed | RoomClosed)
    opens = {cell: model.new() for cell in grid.cells() if (cell in rule.cells) == closes}
    for element, start, held in meetings:
        for cell in map(
            grid.cell, range(start, start + (1 if isinstance(rule, StartsIn) else element.length))
        ):
            if cell in opens:
                model.sat.add_implication(held, opens[cell])
    # Among equally few cells, those next to one that is already open are the least surprising.
    allowed = [grid.index(cell) for cell in grid.cells() if cell not in opens]
    distance = {cell: min((abs(grid.index(cell) - each) for each in allowed), default=0) for cell in opens}
    model.sat.minimize(sum((grid.size**2 + distance[cell]) * chosen for cell, chosen in opens.items()))
    answer, solver = budget.share(0.15).run(model.sat, thorough=True)
    if answer is not Answer.POSSIBLE:
        return []
    opened = {cell for cell, chosen in opens.items() if solver.value(chosen)}
    return [{"cells": rule.cells ^ opened}] if opened else []


def _other_teachers(problem: Problem, conflict: Conflict, lessons: list[Element]) -> Ladder:
    if conflict.of_rooms or (conflict.person and conflict.person.role is Role.GROUP):
        return
    staff = Staff(problem)
    excess = conflict.needed - conflict.available
    for lesson in sorted(lessons, key=lambda each: (each.periods < excess, each.periods)):
        for leaving in lesson.teachers:
            able = (
                name for name in staff.able(lesson, leaving) if staff.has_room(name, [(lesson, lesson.count)])
            )
            for name in islice(able, 2):
                teachers = tuple(name if each == leaving else each for each in lesson.teachers)
                yield ChangeLesson(lesson, replace(lesson, teachers=teachers))


def _longer_days(problem: Problem, conflict: Conflict, longest_day: int) -> Ladder:
    grid = problem.grid
    # A person or room that is closed until the end of a day will not open for a new period after it.
    closing = (
        rule
        for rule in conflict.rules
        if isinstance(rule, Closed | RoomClosed) and not isinstance(rule, Break)
    )
    if any(cell.period == grid.periods - 1 for rule in closing for cell in rule.cells):
        return
    most = min(longest_day, limits.MAX_PERIODS, limits.MAX_CELLS // (grid.weeks * grid.days)) - grid.periods
    yield from map(AddPeriods, range(1, min(most, _RUNGS) + 1))
