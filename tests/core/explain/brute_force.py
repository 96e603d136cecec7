"""Tiny random problems, and an answer to them that rests on `check` alone."""

from dataclasses import replace
from itertools import combinations, product

from scheduling.core.check import check
from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Group, Room
from scheduling.core.timetable import Meeting, Timetable
from tests.core.loads import lesson, load
from tests.core.rules.samples import random_rule, some


def tiny_problem(random, kinds):
    grid = random.choice([(1, 2, 2), (1, 1, 4), (1, 3, 1), (2, 1, 2), (2, 2, 1), (1, 2, 3)])
    rooms = (Room("R", "North", 30, general=False), Room("S", "South", 10, general=False))
    elements = [
        lesson(
            f"e{number}",
            random.choice(["", "T", "U", "V"]),
            " ".join(some(random, ["A", "A1", "B", "C"], 0, 2)),
            count=random.choice([1, 1, 1, 2, 3]) if number == 0 else 1,
            length=random.choice([1, 1, 1, 1, min(2, grid[2])]),
            weeks=random.choice([(), (), (), (0,)]),
            rooms=random.choice([(), (), (), ("R",), ("R", "S")]),
            tags=some(random, ["lab", "gym"], 0, 1),
        )
        for number in range(3 if grid == (1, 2, 3) else 4)
    ]
    elements[0] = replace(elements[0], teachers=("T",))
    problem = load(*elements, grid=grid, groups=[Group("A", 20, parts=("A1", "A2"))], rooms=rooms)
    rules = tuple(random_rule(random, problem, kind) for kind in some(random, kinds, 0, 3))
    cell = Cell(*map(random.randrange, grid))
    pins = tuple(Meeting(key, cell) for key in some(random, problem.element, 0, random.choice([0, 0, 2])))
    return replace(problem, rules=rules, pins=pins)


def can_be_timetabled(problem):
    """Try every cell and room for every meeting."""
    bare = replace(problem, rules=())
    any_room = [*problem.room, ""] if any(rule.family == "where" for rule in problem.rules) else [""]

    def complete(meetings, elements):
        if not elements:
            return check(problem, Timetable(meetings)).complete
        element, *rest = elements
        for starts in combinations(Grid.cells(problem.grid), element.count):
            for rooms in product(element.rooms or any_room, repeat=element.count):
                more = (*meetings, *map(Meeting, [element.id] * element.count, starts, rooms))
                if not check(bare, Timetable(more)).faults and complete(more, rest):
                    return True
        return False

    return complete((), problem.elements)


def only(problem, members):
    """The problem with nothing but these lessons, rules and pins."""
    return replace(
        problem,
        elements=tuple(each for each in problem.elements if each.id in members),
        rules=tuple(rule for rule in problem.rules if rule in members),
        pins=tuple(pin for pin in problem.pins if pin in members and pin.element in members),
    )
