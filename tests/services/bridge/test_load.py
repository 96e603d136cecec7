from dataclasses import replace

import pytest

from scheduling.core.errors import InputError
from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element, Group, Room, Teacher
from scheduling.core.problem import Problem
from scheduling.core.rules import Scope, Target
from scheduling.core.rules.when import Closed
from scheduling.core.rules.where import InRooms
from scheduling.core.timetable import Meeting
from scheduling.models import Teacher as TeacherRow
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.load_writer import store_problem
from tests.support.terms import small_problem

EVERYTHING = Problem(
    Grid(3, ("Пн", "Вт"), ("08:00", "09:00", "10:00"), weekly_lessons_keep_cell=False),
    elements=(
        Element(
            "z",
            ("Zed", "Abe"),
            ("G10", "G2"),
            "Ёж",
            "lab",
            ("b", "a"),
            3,
            2,
            (2, 0),
            ("V", "R1"),
            "wet",
            0,
            "D",
            "s",
        ),
        Element("10"),
    ),
    teachers=(Teacher("Zed", "D", 0, ("y", "x")), Teacher("Abe")),
    groups=(Group("G10", 5, "D", ("y", "x")), Group("x"), Group("G2", parts=("x",)), Group("y")),
    rooms=(Room("V", sets=(("R2", "R1"),), general=False), Room("R2", "B", 0, "wet"), Room("R1")),
    rules=(
        Closed(scope=Scope(Target.TEACHERS, teachers=()), cells=frozenset({Cell(0, 1, 2)}), active=False),
        InRooms(
            scope=Scope(elements=("z", "gone"), length=0), rooms=("R2", "R1"), weight=0, id="r", note="n"
        ),
    ),
    pins=(Meeting("z", Cell(2, 1, 0), "V", ("R1",)), Meeting("10", Cell(0, 0, 0))),
    inactive_elements=(Element("2", ("Abe",)),),
    name="All of it",
)


def test_any_problem_comes_back_equal(term):
    store_problem(term, EVERYTHING)
    assert problem_of(term) == EVERYTHING


def test_one_problem_replaces_another_whole(term):
    reordered = replace(
        EVERYTHING,
        **{name: getattr(EVERYTHING, name)[::-1] for name in ("elements", "teachers", "groups", "rules")},
    )
    for problem in (small_problem(), EVERYTHING, reordered, small_problem(), Problem(Grid.of())):
        store_problem(term, problem)
        assert problem_of(term) == problem


def test_only_changed_rows_get_a_new_version(loaded_term):
    before = dict(loaded_term.elements.values_list("key", "pk"))
    first, *rest = small_problem().elements
    store_problem(loaded_term, replace(small_problem(), elements=(replace(first, teachers=("Bose",)), *rest)))
    assert dict(loaded_term.elements.values_list("key", "pk")) == before
    assert list(loaded_term.elements.values_list("version", flat=True)) == [2, 1, 1, 1, 1]


def test_storing_the_same_problem_outdates_nothing(draft):
    store_problem(draft.term, small_problem())
    assert not draft.is_out_of_date


@pytest.mark.parametrize(("name", "cause"), [("x" * 501, "501 characters"), ("a\0b", "null character")])
def test_text_that_a_database_cannot_hold_is_refused_and_nothing_changes(loaded_term, name, cause):
    with pytest.raises(InputError, match=cause):
        store_problem(loaded_term, Problem(Grid.of(), teachers=(Teacher(name),)))
    assert problem_of(loaded_term) == small_problem()


def test_names_sort_naturally(term):
    store_problem(term, Problem(term.grid, groups=tuple(map(Group, ["G10", "g3", "G2"]))))
    assert [group.name for group in term.groups.all()] == ["G2", "g3", "G10"]


def test_the_cached_problem_follows_changes(loaded_term):
    assert cached_problem(loaded_term) is cached_problem(loaded_term)
    store_problem(loaded_term, EVERYTHING)
    assert cached_problem(loaded_term).elements == EVERYTHING.elements


def test_a_term_can_be_deleted_with_all_that_it_holds(draft):
    draft.term.delete()
    assert not TeacherRow.objects.exists()
