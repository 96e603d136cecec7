"""Small random terms, with rules of any kind."""

from dataclasses import replace

from scheduling.core.base_problem import FORTNIGHTS
from scheduling.core.check import check
from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element, Group, Room, Teacher
from scheduling.core.problem import Problem
from scheduling.core.rules import Scope, Target
from scheduling.core.rules.parameters import Type
from scheduling.core.term_weeks import TermSpan
from scheduling.core.timetable import Meeting, Timetable

TEACHERS = (Teacher("T", "Maths"), Teacher("U", "Maths"), Teacher("V 100%s"))
GROUPS = (
    Group("Y", 30, parts=("A", "B")),
    Group("A", 20, "Maths", ("A1", "A2")),
    Group("B", 10),
    Group("A1", 10),
    Group("A2", 10),
    Group("Choir", 20, parts=("A2", "Z")),
    Group("Z", 10),
)
ROOMS = (Room("N1", "North", 40, "hall"), Room("N2", "North", 40), Room("S1", "South", None, "hall"))


def some(random, choices, least=1, most=2):
    return tuple(random.sample(list(choices), random.randint(least, min(most, len(choices)))))


def random_load(random):
    grid = Grid.of(random.choice([1, 2]), 3, 5)
    elements = tuple(
        Element(
            f"e{number}",
            teachers=some(random, [each.name for each in TEACHERS], random.choice([0, 1, 1]), 1),
            groups=some(random, [each.name for each in GROUPS], random.choice([0, 1, 1]), 1),
            subject=random.choice(["Algebra", "Art"]),
            kind=random.choice(["", "lecture"]),
            tags=some(random, ["lab", "gym"], 0, 1),
            count=random.randint(1, 3),
            length=random.choice([1, 1, 2]),
            weeks=random.choice([(), (), (grid.weeks - 1,)]),
            department=random.choice(["", "Maths"]),
        )
        for number in range(5)
    )
    general = random.random() < 0.5
    return Problem(grid, elements, TEACHERS, GROUPS, tuple(replace(r, general=general) for r in ROOMS))


def with_term_weeks(random, load):
    """Most lessons, and one group, list some weeks of a term of seven."""

    def listing(each, least):
        return replace(each, term_weeks=tuple(sorted(some(random, range(1, 8), least, 6))))

    return replace(
        load,
        elements=tuple(listing(each, 1) if random.random() < 0.7 else each for each in load.elements),
        groups=tuple(listing(each, 5) if each.name == "A" else each for each in load.groups),
        span=TermSpan(7, random.randrange(load.grid.weeks)),
    )


def random_scope(random, problem, target):
    filters = {
        "teachers": some(random, problem.teacher),
        "groups": some(random, problem.group),
        "elements": some(random, problem.element, 2, 3),
        "department": "Maths",
        "subject": "Art",
        "kind": "lecture",
        "tag": "lab",
        "length": 1,
    }
    own = {"elements" if target is Target.LESSONS else target.value}
    filters["rooms"] = some(random, problem.room) if target is Target.ROOMS else None
    names = random.choice([own, own, (), some(random, filters)])
    return Scope(target, **{name: filters[name] for name in names})


def random_rule(random, problem, kind, **common):
    def value(parameter):
        return {
            Type.NUMBER: parameter.least + random.choice([0, 0, 1, 2, 7]),
            Type.FLAG: random.random() < 0.5,
            Type.CHOICE: random.choice(list(parameter.choices) or [""]),
            Type.TAG: random.choice(["lab", "gym"]),
            Type.LESSON_KIND: "",
            Type.CELLS: frozenset(some(random, list(problem.grid.cells()), 1, random.choice([2, 30]))),
            Type.PERIODS: frozenset(some(random, range(problem.grid.periods), 0, random.choice([0, 3]))),
            Type.ROOMS: some(random, problem.room),
        }[parameter.type]

    scope = random_scope(random, problem, random.choice(kind.targets))
    values = {name: value(each) for name, each in kind.parameters().items()}
    if kinds := [name for name, each in kind.parameters().items() if each.type is Type.LESSON_KIND]:
        values[random.choice(kinds)] = "lecture"
    return kind(scope=scope, **values, **common)


def random_meetings(random, problem, element):
    """Weekly and fortnightly lessons keep their cell. They may clash."""
    weeks = problem.weeks_of(element)
    weekly = problem.weekly_count(element)
    fortnightly = problem.has_fortnightly(element)
    meetings = []
    for number in range(element.count - weekly * (len(weeks) - 1) - fortnightly):
        day = random.randrange(problem.grid.days)
        period = random.randrange(problem.grid.periods - element.length + 1)
        room = random.choice([*problem.room, *[""] * (not problem.has_general_rooms)])
        held = (
            weeks if number < weekly else random.choice(FORTNIGHTS) if fortnightly else [random.choice(weeks)]
        )
        meetings += (Meeting(element.id, Cell(week, day, period), room) for week in held)
    return meetings


def random_timetable(random, problem):
    """It has no fault, and leaves out the lessons for which it finds no place."""
    meetings = ()
    for element in problem.elements:
        for _try in range(30):
            more = (*meetings, *random_meetings(random, problem, element))
            if not check(problem, Timetable(more), around=[element.id]).faults:
                meetings = more
                break
    return Timetable(meetings)
