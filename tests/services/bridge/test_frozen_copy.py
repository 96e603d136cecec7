from dataclasses import replace

from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element, Group, Room, Teacher
from scheduling.core.problem import Problem
from scheduling.core.timetable import Meeting
from scheduling.services.bridge.load_reader import LoadReader, problem_of
from scheduling.services.bridge.load_writer import store_problem
from scheduling.services.published.publishing import publish
from tests.support.terms import draft_of, term_with

DETAILED = Problem(
    Grid.of(2, 2, 2),
    (
        Element("1", ("A",), ("G1",), "Optics", "lab", ("dark",), weeks=(1,), rooms=("Pair",), series="s"),
        Element("2", ("B",), ("G2",), "Law", count=2, rooms=("Pair", "R1"), size=7, department="Law"),
        Element("3", ("A",), ("G1/a",), room_kind="lab", length=2, term_weeks=(1, 2, 5), planned=2),
        Element("4", ("B",), ("G2",), link="https://example.org/a", note="Bring a laptop."),
    ),
    (Teacher("A", "Physics", 10, ("Optics",)), Teacher("B")),
    (Group("G1", 20, "Physics", ("G1/a",)), Group("G1/a", 9), Group("G2", 5, term_weeks=(1, 2))),
    (Room("R1", "Main", 30, "lab"), Room("R2", general=False), Room("Pair", sets=(("R1", "R2"),))),
)


def test_a_timetable_keeps_every_field_of_the_load_whatever_becomes_of_the_term(db):
    term = term_with(DETAILED)
    draft = draft_of(term, [])
    store_problem(term, Problem(DETAILED.grid))
    assert problem_of(draft) == DETAILED


def test_some_lessons_are_read_as_the_whole_load_has_them(db):
    part = LoadReader(term_with(DETAILED)).some_lessons(["3"])
    whole = DETAILED
    assert part == replace(
        whole, elements=whole.elements[2:3], teachers=whole.teachers[:1], groups=whole.groups[:2]
    )


def test_two_lessons_at_once_in_one_virtual_room_can_be_published(db):
    at_once = [Meeting(key, Cell(1, 0, 0), "Pair", (real,)) for key, real in (("1", "R1"), ("2", "R2"))]
    assert publish(draft_of(term_with(DETAILED), at_once), user=None, reason="A test.").state == "published"
