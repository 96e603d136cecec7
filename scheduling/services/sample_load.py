"""An invented institute: four programmes, two years of each, three groups a year."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from scheduling.core.grid import Grid
from scheduling.core.load import Element, Group, Room, Teacher, subgroup_name
from scheduling.core.problem import Problem
from scheduling.core.rules import DEFAULT_RULES, Scope, Target
from scheduling.core.rules.when import Closed

GRID = Grid(2, ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday"), tuple("123456"))

PROGRAMMES = {"CS": "Computing", "EE": "Electrical engineering", "ME": "Mechanics", "CH": "Chemistry"}
STAFF = {
    "Mathematics": "Adler R., Bose N., Costa M., Dahl E., Eriksen P., Farouk S., Gill H.",
    "Physics": "Haas T., Ito K., Jansen L., Kaplan D., Lind O.",
    "Computing": "Mehta A., Novak J., Okafor C., Petrov I., Quinn F.",
    "Electrical engineering": "Rossi G., Sato Y., Tanner B., Ueda M., Varga Z.",
    "Mechanics": "Weber U., Xu L., Young D., Zeller K., Aalto V.",
    "Chemistry": "Brandt S., Cruz P., Demir E., Engel W., Fontaine C.",
    "Humanities": "Grant A., Horvat M., Ivers J., Joshi R., Keller N., Lopez T.",
    "Sport": "Moreau B., Nagy F., Olsen G.",
}
# A course: subject, department, and its lectures, practicals and laboratories in two weeks.
COMMON = {
    1: [("Calculus", "Mathematics", 3, 4, 0), ("Linear algebra", "Mathematics", 2, 1, 0),
        ("Physics", "Physics", 2, 2, 1), ("History", "Humanities", 1, 1, 0)],
    2: [("Probability", "Mathematics", 2, 2, 0), ("Numerical methods", "Mathematics", 1, 2, 0),
        ("Optics", "Physics", 2, 1, 1), ("Philosophy", "Humanities", 1, 1, 0)],
}  # fmt: skip
OWN = {
    "CS": [["Programming", "Discrete structures"], ["Databases", "Algorithms"]],
    "EE": [["Circuits", "Materials"], ["Electronics", "Signals"]],
    "ME": [["Drawing", "Statics"], ["Hydraulics", "Dynamics"]],
    "CH": [["Inorganics", "Crystallography"], ["Polymers", "Thermodynamics"]],
}
# This teacher takes so many of one subject's practicals that no group has as many lessons.
OVERLOADED = "Adler R."
OVERLOAD = "Calculus"
OVERLOADED_LESSONS = 32
PART_TIMER = "Grant A."


def sample_problem() -> Problem:
    elements = _staffed(list(_lessons()))
    teachers = [
        Teacher(name, unit, 28, tuple(dict.fromkeys(e.subject for e in elements if e.department == unit)))
        for unit in STAFF
        for name in _staff(unit)
    ]
    fridays = frozenset(cell for cell in GRID.cells() if cell.day == GRID.days - 1)
    part_time = Closed(scope=Scope(Target.TEACHERS, teachers=(PART_TIMER,)), cells=fridays)
    return Problem(
        GRID, elements, tuple(teachers), tuple(_groups()), tuple(_rooms()), (*DEFAULT_RULES, part_time)
    )


def _staff(department: str) -> list[str]:
    return STAFF[department].split(", ")


def _stream(programme: str, year: int) -> tuple[str, ...]:
    return tuple(f"{programme}-{year}{number}" for number in (1, 2, 3))


def _groups() -> Iterator[Group]:
    for (programme, department), year in product(PROGRAMMES.items(), COMMON):
        for name, size in zip(_stream(programme, year), (26, 24, 22), strict=True):
            halves = tuple(subgroup_name(name, half) for half in "12")
            yield Group(name, size, department, halves)
            yield from (Group(half, size // 2, department) for half in halves)


def _rooms() -> Iterator[Room]:
    yield from (Room(f"Hall {letter}", "Main", 90, "lecture hall") for letter in "ABCDEF")
    yield from (Room(f"{floor}0{n}", "Main", 30, "classroom") for floor in (1, 2, 3) for n in range(1, 7))
    yield from (Room(f"Lab {n}", "Laboratories", 15, "laboratory") for n in range(1, 13))
    yield from (Room(f"Gym {n}", "Sports centre", 80, "gym") for n in (1, 2))


def _lessons() -> Iterator[Element]:
    for (programme, home), year in product(PROGRAMMES.items(), COMMON):
        stream = _stream(programme, year)
        main, second = OWN[programme][year - 1]
        for subject, unit, lectures, practicals, labs in (
            *COMMON[year],
            (main, home, 2, 0, 2),
            (second, home, 2, 2, 0),
        ):
            course = Element("", subject=subject, department=unit)
            yield replace(course, groups=stream, kind="lecture", count=lectures, room_kind="lecture hall")
            kind = "seminar" if unit == "Humanities" else "practical"
            for group in stream:
                if practicals:
                    yield replace(course, groups=(group,), kind=kind, count=practicals, room_kind="classroom")
                for half in "12" if labs else "":
                    lab = replace(
                        course, groups=(subgroup_name(group, half),), kind="lab", room_kind="laboratory"
                    )
                    yield replace(lab, length=labs)
        for group in stream:
            yield Element(
                "",
                (),
                (group,),
                "English",
                "seminar",
                count=2,
                room_kind="classroom",
                department="Humanities",
            )
        yield Element(
            "", (), stream, "Physical education", "sport", count=2, room_kind="gym", department="Sport"
        )


def _staffed(lessons: list[Element]) -> tuple[Element, ...]:
    """Give each lesson to the least busy teacher of its department."""
    busy: Counter[str] = Counter()
    staffed = []
    for number, lesson in enumerate(lessons, 1):
        if (
            lesson.subject == OVERLOAD
            and lesson.kind == "practical"
            and busy[OVERLOADED] < OVERLOADED_LESSONS
        ):
            teacher = OVERLOADED
        else:
            teacher = min(
                (name for name in _staff(lesson.department) if name != OVERLOADED), key=busy.__getitem__
            )
        busy[teacher] += lesson.periods
        staffed.append(replace(lesson, id=str(number), teachers=(teacher,)))
    return tuple(staffed)
