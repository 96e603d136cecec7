import json
from dataclasses import replace
from random import Random

import pytest

from scheduling.core.errors import InputError
from scheduling.core.explain.diagnosis import explain
from scheduling.core.explain.fixes import AddPeriods, ReleasePin, Several
from scheduling.core.explain.proposals import propose_fixes
from scheduling.core.explain.storage import dump_fix, load_fix
from scheduling.core.grid import Cell
from scheduling.core.load import Room, Teacher
from scheduling.core.rules import KINDS, Scope, Target
from scheduling.core.rules.day_shape import MaxLessons
from scheduling.core.rules.when import Closed, OnlyIn
from scheduling.core.timetable import Meeting
from tests.core.explain.brute_force import can_be_timetabled, tiny_problem
from tests.core.loads import cells, lesson, load, sample

A = Scope(Target.TEACHERS, teachers=("A",))


def proposals(problem):
    return propose_fixes(problem, explain(problem, seconds=60).conflicts, seconds=60, search=False).found


def sentences(problem):
    return [each.fix.sentence(problem) for each in proposals(problem)]


def test_the_triangle_needs_one_more_period():
    (proposal,) = proposals(sample("triangle.txt", grid=(1, 1, 2)))

    assert (proposal.fix, proposal.completes) == (AddPeriods(1), True)


def test_only_as_many_cells_are_opened_as_are_needed():
    away = Closed(scope=A, cells=cells((1, 0), (1, 1), (1, 2)))

    (proposal,) = proposals(load(lesson("a", "A", count=5), rules=(away,)))

    assert len(proposal.fix.after.cells) == 1


def test_a_limit_is_eased_by_the_least_step_or_a_colleague_steps_in():
    problem = load(
        lesson("a", "A", "G", count=2, subject="Art"),
        lesson("b", "A", "G", subject="Law"),
        teachers=[Teacher("B", subjects=("Law",)), Teacher("C", subjects=("Sport",))],
        rules=(MaxLessons(scope=A, most=1),),
    )

    assert sentences(problem) == [
        "Ease the rule “A: at most 1 lesson a day” to “at most 2 lessons a day”.",
        "Give Law (A; G) to B.",
    ]


def test_another_room_is_offered_only_if_it_is_large_enough():
    rooms = (Room("Small", seats=10), Room("Tiny", seats=5), Room("Hall", seats=100))

    assert sentences(load(lesson("a", "A", size=50, rooms=("Small",)), rooms=rooms)) == [
        "Allow Hall for #a (A)."
    ]


def test_either_of_two_clashing_pins_can_be_released():
    pins = (Meeting("a", Cell(0, 0, 0)), Meeting("b", Cell(0, 0, 0)))

    found = proposals(load(lesson("a", "A"), lesson("b", "A"), pins=pins))

    assert {each.fix for each in found} == set(map(ReleasePin, pins))


def test_a_weekly_lesson_is_released_in_both_weeks():
    pins = tuple(Meeting("a", Cell(week, 0, 0)) for week in (0, 1))
    away = Closed(scope=A, cells=frozenset(pin.cell for pin in pins))

    found = proposals(load(lesson("a", "A", count=2), grid=(2, 2, 3), pins=pins, rules=(away,)))

    assert found[0].fix == Several(tuple(map(ReleasePin, pins)))


def test_a_conflict_that_hides_another_gets_a_fix_of_two_changes():
    rules = (MaxLessons(scope=A, most=1), OnlyIn(scope=Scope(elements=("a",)), cells=cells((0, 0), (1, 0))))
    problem = load(lesson("a", "A", count=3), rules=rules)

    (proposal,) = proposals(problem)

    assert [step.before for step in proposal.fix.steps] in ([*rules], [*rules[::-1]])
    assert can_be_timetabled(proposal.fix.apply(problem))
    assert load_fix(json.loads(json.dumps(dump_fix(proposal.fix)))) == proposal.fix


def test_a_day_that_is_far_too_short_is_lengthened_by_one_fix():
    (proposal,) = proposals(load(lesson("a", "A", count=3), lesson("b", "A", count=4), grid=(1, 1, 2)))

    assert proposal.fix == AddPeriods(5)


def test_a_fix_for_what_has_since_changed_is_refused():
    problem = load(lesson("a", "A", count=3), rules=(MaxLessons(scope=A, most=1),))

    with pytest.raises(InputError, match="have changed"):
        proposals(problem)[0].fix.apply(replace(problem, rules=()))


@pytest.mark.parametrize("seed", range(12))
def test_fixes_work_and_survive_being_stored(seed):
    random = Random(seed)
    kinds = [kind for kind in KINDS.values() if kind.family != "where"]
    problems = iter(lambda: tiny_problem(random, kinds), None)
    problem, found = next((each, found) for each in problems if (found := proposals(each)))

    for _conflict, fix, completes in found:
        assert not completes or can_be_timetabled(fix.apply(problem))
        assert load_fix(json.loads(json.dumps(dump_fix(fix)))) == fix
        assert fix.sentence(problem)
