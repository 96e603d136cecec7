"""A published term in which Adler has colleagues. Its days are Monday to Wednesday, with four periods."""

from scheduling.core.grid import Grid
from scheduling.core.load import Element, Group, Room, Teacher
from scheduling.core.problem import Problem
from scheduling.core.rules import DEFAULT_RULES
from tests.support.terms import draft_of, publish, term_with, weekly

# Teachers, group, subject, kind, day, period and room.
LESSONS = {
    "1": (("Adler",), "G1", "Calculus", "practical", 0, 0, "101"),
    "2": (("Adler",), "G2", "Calculus", "practical", 0, 1, "101"),
    "3": (("Adler",), "G1", "Calculus", "practical", 1, 1, "101"),
    "4": (("Adler", "Egan"), "G1", "Drawing", "lab", 2, 0, "101"),
    "5": (("Fox",), "G1", "History", "seminar", 1, 0, "102"),
    "6": (("Bose",), "G3", "Calculus", "practical", 2, 0, "102"),
    "7": (("Costa",), "G3", "Calculus", "practical", 2, 1, "102"),
}
MEETINGS = [meeting for key, row in LESSONS.items() for meeting in weekly(key, *row[4:])]


def department_term():
    problem = Problem(
        Grid.of(2, 3, 4),
        tuple(Element(key, row[0], row[1:2], *row[2:4], count=2) for key, row in LESSONS.items()),
        (*map(Teacher, ("Adler", "Bose", "Costa", "Egan", "Fox")), Teacher("Dahl", subjects=("Calculus",))),
        tuple(Group(name, 20) for name in ("G1", "G2", "G3")),
        (Room("Hall", seats=60), Room("101", seats=25), Room("102", seats=25)),
        DEFAULT_RULES,
    )
    return publish(draft_of(term_with(problem), MEETINGS)).term
