import pickle

import pytest

from scheduling.core.grid import Grid
from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.core.rules import Scope, Target
from tests.core.rules.office import ANN, BOB, held, term

PROBLEM, _ = term(
    [
        held("year", "Mo1", ANN, "Y", subject="Algebra", kind="lecture", department="Maths"),
        held("half", "Mo2", ANN, "A1", subject="Algebra", tags=("lab",), length=2),
        held("song", "Mo3", BOB, "Choir", subject="Music"),
        held("vacant", "Mo4", "", "B", subject="Music"),
    ]
)


@pytest.mark.parametrize(
    ("scope", "lessons"),
    [
        (Scope(), "year half song vacant"),
        (Scope(elements=("song", "gone", "year", "song")), "song year"),
        (Scope(elements=()), ""),
        (Scope(teachers=(BOB, "Gone")), "song"),
        (Scope(groups=("A2",)), "year song"),
        (Scope(groups=("A",)), "year half song"),
        (Scope(groups=("Z", "Gone")), "song"),
        (Scope(subject="Algebra", length=1), "year"),
        (Scope(kind="lecture"), "year"),
        (Scope(tag="lab"), "half"),
        (Scope(department="Maths"), "year"),
        (Scope(Target.TEACHERS, department="Maths"), "year half"),
        (Scope(Target.GROUPS, groups=("B",), subject="Music"), "vacant"),
    ],
)
def test_filters_choose_lessons_together(scope, lessons):
    assert [element.id for element in scope.lessons(PROBLEM)] == lessons.split()
    assert scope.ids(PROBLEM) == set(lessons.split())


@pytest.mark.parametrize(
    ("scope", "names"),
    [
        (Scope(Target.TEACHERS), [ANN, BOB]),
        (Scope(Target.TEACHERS, department="Arts"), [BOB]),
        (Scope(Target.TEACHERS, groups=("Z",)), [BOB]),
        (Scope(Target.GROUPS), ["A1", "A2", "B", "Z"]),
        (Scope(Target.GROUPS, groups=("A", "Choir")), ["A1", "A2", "Z"]),
        (Scope(Target.GROUPS, department="Maths"), ["A1", "A2"]),
        (Scope(Target.GROUPS, tag="lab"), ["A1"]),
        (Scope(), []),
    ],
)
def test_people_are_teachers_or_the_smallest_parts_of_groups(scope, names):
    assert [person.name for person in scope.people(PROBLEM)] == names


def test_changing_an_answer_does_not_change_the_next():
    Scope().lessons(PROBLEM).clear()

    assert len(Scope().lessons(PROBLEM)) == 4


def test_a_problem_that_has_been_asked_can_still_go_to_another_process():
    lessons = Scope(tag="lab").lessons(PROBLEM)

    assert Scope(tag="lab").lessons(pickle.loads(pickle.dumps(PROBLEM))) == lessons  # noqa: S301


@pytest.mark.parametrize(
    ("scope", "words"),
    [
        (Scope(Target.TEACHERS, department="5%", tag="lab"), "Every teacher (department 5%, tag lab)"),
        (Scope(teachers=(ANN,), groups=("A",)), f"All lessons (taught by {ANN}, attended by A)"),
        (Scope(elements=("song", "gone")), "Music (Bob; Choir), #gone"),
        (Scope(Target.ROOMS, rooms=()), "No rooms left"),
    ],
)
def test_a_scope_describes_itself(scope, words):
    assert scope.describe(PROBLEM) == words


def test_lessons_that_read_alike_are_named_once():
    lessons = (*(Element(key, subject="Art") for key in "123"), Element("4", subject="Law"))
    scope = Scope(elements=("1", "2", "3", "4"))

    assert scope.describe(Problem(Grid.of(), lessons)) == "3 lessons of Art, Law"
